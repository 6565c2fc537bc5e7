// What choosing a preset does to a photo's steps.
import { isSame } from '../../core/same.ts';
import type { Preset } from '../../edit/index.ts';
import type { ResolvedSettings } from '../../settings/index.ts';
import { type EditState, newStep, type StepState, withSteps } from './edit-state.ts';
import { isHealing } from './looks.ts';

export function stepsOf({ id, label, steps }: Preset): StepState[] {
  const hasSiblings = steps.length > 1;
  return steps.map(newStep).map((step) => {
    const [{ amount, mask }, settings] = [step, step.settings as ResolvedSettings];
    return { ...step, preset: { id, label, settings, amount, mask, hasSiblings } };
  });
}

/**
 * The preset takes the place of the selected step and of those that came with it, so that trying
 * one preset after another piles nothing up. A mask that the user made stays on the selected step.
 */
export function withPreset(state: EditState, preset: Preset): EditState {
  const step = state.steps[state.selected];
  if (!step || isHealing(step)) return withAdded(state, preset);
  const added = stepsOf(preset);
  const last = added.length - 1;
  if (hasOwnMask(step)) added[last] = { ...added[last], mask: step.mask };
  const goes = (other: StepState): boolean =>
    other === step || (areSiblings(step, other) && !hasOwnMask(other));
  const index = state.steps.findIndex(goes);
  const steps = state.steps.filter((other) => !goes(other)).toSpliced(index, 0, ...added);
  return withSteps(state, steps, index + last);
}

/** The preset as further steps, after the last. */
export function withAdded(state: EditState, preset: Preset): EditState {
  const steps = [...state.steps, ...stepsOf(preset)];
  return withSteps(state, steps, steps.length - 1);
}

export function withGroupSwitched(state: EditState, isOn: boolean): EditState {
  const group = selectedGroup(state);
  const steps = state.steps.map((step) => (group.includes(step) ? { ...step, isOn } : step));
  return withSteps(state, steps);
}

/** The selected step, and those that came with it from one preset. */
export function selectedGroup({ steps, selected }: EditState): StepState[] {
  const step = steps[selected];
  return steps.filter((other) => other === step || areSiblings(step, other));
}

function hasOwnMask({ mask, preset }: StepState): boolean {
  return mask !== undefined && !isSame(mask, preset?.mask);
}

function areSiblings({ preset }: StepState, other: StepState): boolean {
  return Boolean(preset?.hasSiblings) && preset?.id === other.preset?.id;
}
