import type { Display } from '../state/display.ts';
import type { Workspace } from '../state/workspace.ts';

export function openDialog(workspace: Workspace, dialog: Display['dialog']): void {
  workspace.release();
  workspace.show({ dialog });
}
