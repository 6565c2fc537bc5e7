import type { UiState } from '../state/ui-state.ts';
import type { Workspace } from '../state/workspace.ts';

export function openDialog(workspace: Workspace, dialog: UiState['dialog']): void {
  workspace.release();
  workspace.show({ dialog });
}
