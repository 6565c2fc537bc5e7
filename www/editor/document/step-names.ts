// One name for a step: that of the preset which shows as chosen while the step is selected.
import { isSame } from '../../core/same.ts';
import { PRESETS, type Preset, settingsOf } from '../../edit/index.ts';
import { EFFECTS, type Effect, resolveSettings } from '../../settings/index.ts';
import type { EditState } from './edit-state.ts';
import { lookOf } from './looks.ts';
import { selectedGroup } from './presets.ts';
import { type ResolvedStepState, resolveState } from './resolved.ts';

/** Each effect at its defaults, in place of the preset that has its name. */
export const PLAIN_EFFECTS: readonly Preset[] = (Object.keys(EFFECTS) as Effect[]).flatMap(
  (effect) => {
    const preset = defaultPreset(effect);
    return preset ? { ...preset, steps: [resolveSettings({ effect })] } : [];
  },
);

/**
 * One of the user's presets that the selected step is set just as, or else the one that it came
 * from, or else the one that has its effect's name.
 */
export function presetOf(
  state: EditState<ResolvedStepState>,
  own: readonly Preset[],
): Preset | undefined {
  const step = state.steps[state.selected];
  if (!step) return undefined;
  const group = selectedGroup(state).map(({ settings }) => settings);
  const isMatch = ({ steps }: Preset): boolean => isSame(steps.map(settingsOf), group);
  const isOrigin = ({ id }: Preset): boolean => id === step.preset?.id;
  const matches = own.filter(isMatch);
  return (
    matches.find(isOrigin) ??
    matches.at(-1) ??
    [...own, ...PRESETS].find(isOrigin) ??
    defaultPreset(step.settings.effect)
  );
}

/** The step that stands for a preset in the edit, the selected one if it can be. -1 if none does. */
export function indexOfPreset(
  state: EditState<ResolvedStepState>,
  preset: Preset,
  own: readonly Preset[],
): number {
  const isNamed = (selected: number): boolean =>
    presetOf({ ...state, selected }, own)?.id === preset.id;
  // The steps that a preset was saved from keep their own names.
  const isWholeLook =
    own.includes(preset) && isSame(preset.steps, resolveState(lookOf(state), false).edit.steps);
  if (isWholeLook || isNamed(state.selected)) return state.selected;
  return state.steps.findLastIndex((_, index) => isNamed(index));
}

export function stepName(
  state: EditState<ResolvedStepState>,
  index: number,
  own: readonly Preset[],
): string {
  const preset = presetOf({ ...state, selected: index }, own);
  const { label } = EFFECTS[state.steps[index].settings.effect];
  if (!preset) return label;
  return preset.steps.length > 1 ? `${preset.label}: ${label}` : preset.label;
}

/** The preset that has an effect's name. */
export function defaultPreset(effect: Effect): Preset | undefined {
  return PRESETS.find(({ label }) => label === EFFECTS[effect].label);
}
