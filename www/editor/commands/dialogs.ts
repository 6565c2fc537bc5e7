import type { Display, Workspace } from '../state/workspace.ts';

export function openDialog(workspace: Workspace, dialog: Display['dialog']): void {
  workspace.show({ dialog });
}
