// Which presets the panel offers, and under which names it gathers them.
import { PRESETS, type Preset, settingsOf } from '../../edit/index.ts';
import { PLAIN_EFFECTS } from '../document/step-names.ts';
import type { Workspace } from './workspace.ts';

export interface PresetGroup {
  name: string;
  presets: readonly Preset[];
}

/** The labels of each group's presets. A preset that is in no group is always in sight. */
const GROUPS: Record<string, readonly string[]> = {
  Repair: ['Denoise', 'Deband', 'Remove pattern'],
  Skin: ['Portrait', 'Soft skin'],
  Tone: ['Darken sky', 'Tone map', 'Vivid', 'Night photo'],
  Texture: ['Dramatic', 'Multi-scale'],
  Drawing: ['Pen', 'Outline', 'Pencil', 'Graphite', 'Illustration'],
};

/** A host may ask for each effect at its defaults, in place of the presets. */
export function offersPlainEffects(workspace: Workspace): boolean {
  return workspace.has('effects') && !workspace.has('presets');
}

export function offeredPresets(workspace: Workspace): {
  leading: readonly Preset[];
  groups: PresetGroup[];
} {
  if (offersPlainEffects(workspace)) return { leading: PLAIN_EFFECTS, groups: [] };
  const canShow = (preset: Preset): boolean => workspace.canShow(preset);
  const shipped = PRESETS.flatMap((preset) => formsOf(preset).find(canShow) ?? []);
  const groups = Object.entries(GROUPS).map(([name, labels]) => ({
    name,
    presets: labels.flatMap((wanted) => shipped.filter(({ label }) => label === wanted)),
  }));
  const own = { name: 'Mine', presets: workspace.ownPresets.filter(canShow) };
  return {
    leading: shipped.filter((preset) => !groups.some(({ presets }) => presets.includes(preset))),
    groups: [own, ...groups].filter(({ presets }) => presets.length > 0),
  };
}

/** For hosts that hide steps or masks too, a preset of several steps also comes as its last alone. */
function formsOf(preset: Preset): Preset[] {
  const last = preset.steps[preset.steps.length - 1];
  const alone = preset.steps.length > 1 ? [last, settingsOf(last)] : [];
  return [preset, ...alone.map((step) => ({ ...preset, steps: [step] }))];
}
