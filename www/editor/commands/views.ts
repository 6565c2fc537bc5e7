import type { UiState } from '../state/ui-state.ts';
import type { Workspace } from '../state/workspace.ts';

/** The comparison with L0 smoothing comes with the line plot, and takes it along when it goes. */
export function compare(workspace: Workspace, compares: boolean): void {
  if (!compares && !workspace.ui.compares) return;
  const options = { ...workspace.ui.options, picksGrey: false };
  workspace.setUi({ compares, plot: compares, ...(compares && { tool: 'adjust', options }) });
}

export function chooseView(workspace: Workspace, changes: Partial<UiState>): void {
  compare(workspace, false);
  workspace.setUi(changes);
}

/** The picker lies over the result alone, so it ends the comparison. */
export function switchGreyPicker(workspace: Workspace, picksGrey: boolean): void {
  chooseView(workspace, { options: { ...workspace.ui.options, picksGrey } });
}
