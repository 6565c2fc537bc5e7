// What choosing a preset does to a photo's steps.
import type { Preset } from '../../edit/index.ts';
import type { ResolvedSettings } from '../../settings/index.ts';
import { type EditState, newStep, type StepState, withSteps } from './edit-state.ts';
import { isHealing, isPainted } from './looks.ts';
import { isSame } from './shown.ts';

export function stepsOf({ id, label, steps }: Preset): StepState[] {
  const hasSiblings = steps.length > 1;
  return steps.map(newStep).map((step) => {
    const [{ amount, mask }, settings] = [step, step.settings as ResolvedSettings];
    return { ...step, preset: { id, label, settings, amount, mask, hasSiblings } };
  });
}

/**
 * The preset takes the place of the selected step and of those that came with it, so that trying
 * one preset after another piles nothing up. No mask that the user made is lost.
 */
export function withPreset(state: EditState, preset: Preset): EditState {
  const { steps, selected } = state;
  const added = stepsOf(preset);
  if (added.length === 0) {
    const kept = steps.filter(isPainted).map((step) => ({ ...step, isOn: false }));
    return withSteps(state, kept);
  }

  const step = steps[selected];
  if (!step || isHealing(step)) return spliced(state, steps, steps.length, added);
  if (hasOwnMask(step)) {
    if (added.length > 1 || added[0].mask) return spliced(state, steps, selected + 1, added);
    return withSteps(state, steps.with(selected, { ...added[0], mask: step.mask }));
  }
  const goes = (other: StepState): boolean =>
    other === step || (areSiblings(step, other) && !hasOwnMask(other));
  const staying = steps.filter((other) => !goes(other));
  return spliced(state, staying, steps.findIndex(goes), added);
}

/** Whether the selected step, and those that came with it, are set as the preset has them. */
export function usesPreset({ steps, selected }: EditState, preset: Preset): boolean {
  const step = steps[selected];
  if (preset.steps.length === 0) return !steps.some(({ isOn }) => isOn);
  if (!step?.isOn) return false;
  const group = steps.filter((other) => other === step || areSiblings(step, other));
  const settings = (list: StepState[]): unknown => list.map((each) => each.settings);
  return isSame(settings(group), settings(stepsOf(preset)));
}

function spliced(
  state: EditState,
  steps: readonly StepState[],
  index: number,
  added: StepState[],
): EditState {
  return withSteps(state, steps.toSpliced(index, 0, ...added), index + added.length - 1);
}

function hasOwnMask({ mask, preset }: StepState): boolean {
  return mask !== undefined && !isSame(mask, preset?.mask);
}

function areSiblings({ preset }: StepState, other: StepState): boolean {
  return Boolean(preset?.hasSiblings) && preset?.id === other.preset?.id;
}
