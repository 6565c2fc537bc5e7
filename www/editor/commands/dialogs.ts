import type { UiState } from '../state/ui-state.ts';
import type { Workspace } from '../state/workspace.ts';
import { onceOpen } from './attempt.ts';

export function openDialog(workspace: Workspace, dialog: UiState['dialog']): void {
  void onceOpen(workspace, () => workspace.setUi({ dialog }));
}
