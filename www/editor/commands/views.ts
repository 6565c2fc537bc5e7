import type { UiState } from '../state/ui-state.ts';
import type { Workspace } from '../state/workspace.ts';
import { setOptions } from './tools.ts';

export function compare(workspace: Workspace, compares: boolean): void {
  if (!compares && !workspace.ui.compares) return;
  if (compares) setOptions(workspace, { picksGrey: false });
  workspace.setUi({ compares, ...(compares && { tool: 'adjust' }) });
}

export function chooseView(workspace: Workspace, changes: Partial<UiState>): void {
  compare(workspace, false);
  workspace.setUi(changes);
}

/** The picker lies over the result alone, so it ends the comparison. */
export function switchGreyPicker(workspace: Workspace, picksGrey: boolean): void {
  compare(workspace, false);
  setOptions(workspace, { picksGrey });
}
