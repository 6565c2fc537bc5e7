// Settings of light and colour that are read off the photo. They are ordinary values afterwards.
import { roundToDecimals } from '../../core/numbers.ts';
import type { Point, ResolvedEdit } from '../../edit/index.ts';
import { Overview } from '../../engine/preview/overview.ts';
import type { Develop } from '../../settings/index.ts';
import { withSelected } from '../document/edit-state.ts';
import type { Workspace } from '../state/workspace.ts';
import { onceOpen } from './attempt.ts';
import { revise } from './steps.ts';
import { setOptions } from './tools.ts';

export function setAutomatically(workspace: Workspace): Promise<void> {
  return measure(workspace, 'Auto', async (overview, edit, index) => {
    const { saturation: _, ...found } = await overview.automatic(edit, index);
    return found;
  });
}

export function pickGrey(workspace: Workspace, at: Point): Promise<void> {
  setOptions(workspace, { picksGrey: false });
  return measure(workspace, 'White balance', async (overview, edit, index) => {
    const { warmth, tint } = await overview.balance(edit, index, at);
    return { warmth, tint };
  });
}

function measure(
  workspace: Workspace,
  label: string,
  find: (overview: Overview, edit: ResolvedEdit, index: number) => Promise<Partial<Develop>>,
): Promise<void> {
  return onceOpen(workspace, async () => {
    const { loader, subject, edit, selected } = workspace;
    if (!loader.photo || workspace.settings.effect !== 'develop') return;
    const found = await find(new Overview(loader.photo.original), edit, selected);
    if (workspace.subject !== subject) return;
    // As the sliders would set them.
    const rounded = Object.entries(found).map(([key, value]) => [key, roundToDecimals(value, 2)]);
    revise(workspace, label, (state) =>
      withSelected(state, { settings: { ...workspace.settings, ...Object.fromEntries(rounded) } }),
    );
  });
}
