// Settings of light and colour that are read off the photo. They are ordinary values afterwards.
import { roundToDecimals } from '../../core/numbers.ts';
import type { PicturePoint, ResolvedEdit } from '../../edit/index.ts';
import { LightAnalysis } from '../../engine/preview/light-analysis.ts';
import type { Develop } from '../../settings/index.ts';
import { withSelected } from '../document/edit-state.ts';
import type { Workspace } from '../state/workspace.ts';
import { onceOpen } from './attempt.ts';
import { revise } from './steps.ts';
import { setOptions } from './tools.ts';

export function setAutomatically(workspace: Workspace): Promise<void> {
  return measure(workspace, 'Auto', async (analysis, edit, index) => {
    const { saturation: _, ...found } = await analysis.automatic(edit, index);
    return found;
  });
}

export function pickGrey(workspace: Workspace, at: PicturePoint): Promise<void> {
  setOptions(workspace, { picksGrey: false });
  return measure(workspace, 'White balance', async (analysis, edit, index) => {
    const { warmth, tint } = await analysis.balance(edit, index, at);
    return { warmth, tint };
  });
}

function measure(
  workspace: Workspace,
  label: string,
  find: (analysis: LightAnalysis, edit: ResolvedEdit, index: number) => Promise<Partial<Develop>>,
): Promise<void> {
  return onceOpen(workspace, async () => {
    const { loader, subject, edit, selected } = workspace;
    if (!loader.photo || !workspace.hasLightTools) return;
    const found = await find(new LightAnalysis(loader.photo.original), edit, selected);
    if (workspace.subject !== subject) return;
    // As the sliders would set them.
    const rounded = Object.entries(found).map(([key, value]) => [key, roundToDecimals(value, 2)]);
    revise(workspace, label, (state) =>
      withSelected(state, { settings: { ...workspace.settings, ...Object.fromEntries(rounded) } }),
    );
  });
}
