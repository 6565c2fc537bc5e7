// What choosing a preset does to a photo's steps.
import { isSame } from '../../core/same.ts';
import type { Preset } from '../../edit/index.ts';
import { type Effect, type ResolvedSettings, resolveSettings } from '../../settings/index.ts';
import { type EditState, newStep, type StepState, withSteps } from './edit-state.ts';
import { isHealing } from './looks.ts';
import type { ResolvedStepState } from './resolved.ts';

const CORRECTIONS: readonly (Effect | undefined)[] = ['develop', 'denoise', 'deband'];

/** A correction mends the photo, and so goes before the looks, which would build on its faults. */
export function isCorrection({ settings }: StepState): boolean {
  return CORRECTIONS.includes(settings.effect);
}

/** A step's controls as its preset had them, or else at its effect's defaults. */
export function untunedControls({
  settings,
  preset,
}: ResolvedStepState): Pick<StepState, 'settings' | 'amount'> {
  return {
    settings: preset?.settings ?? resolveSettings({ effect: settings.effect }),
    amount: preset?.amount ?? 1,
  };
}

export function isTuned(step: ResolvedStepState): boolean {
  return !isSame({ settings: step.settings, amount: step.amount }, untunedControls(step));
}

/** Whether the step holds work of the user's, in its controls or in its mask. */
export function isTouched(step: ResolvedStepState): boolean {
  return isTuned(step) || !isSame(step.mask, step.preset?.mask);
}

export function stepsOf({ id, label, steps }: Preset): StepState[] {
  const hasSiblings = steps.length > 1;
  return steps.map(newStep).map((step) => {
    const [{ amount, mask }, settings] = [step, step.settings as ResolvedSettings];
    return { ...step, preset: { id, label, settings, amount, mask, hasSiblings } };
  });
}

/**
 * The preset takes the place of the selected step and of those that came with it. A mask that the
 * user made stays on the selected step.
 */
export function withPreset(state: EditState, preset: Preset): EditState {
  const step = state.steps[state.selected];
  if (!step || isHealing(step)) return withAdded(state, preset);
  const added = stepsOf(preset);
  const last = added.length - 1;
  if (hasOwnMask(step)) added[last] = { ...added[last], mask: step.mask };
  const stays = (other: StepState): boolean =>
    other !== step && (!areSiblings(step, other) || hasOwnMask(other));
  const steps = state.steps.filter(stays);
  const vacated = state.steps.slice(0, state.selected).filter(stays).length;
  const earliest = isCorrection(step) ? steps.findLastIndex(isCorrection) + 1 : 0;
  return withInserted({ ...state, steps }, added, Math.max(vacated, earliest));
}

/** The preset as further steps: its looks go last, and its corrections before all looks. */
export function withAdded(state: EditState, preset: Preset): EditState {
  return withInserted(state, stepsOf(preset), state.steps.length);
}

/** Puts `added` at `index`. Corrections at its start go no later than the first look. */
function withInserted(state: EditState, added: readonly StepState[], index: number): EditState {
  const [before, after] = [state.steps.slice(0, index), state.steps.slice(index)];
  const [[earlier, looks], [addedEarlier, addedLooks]] = [before, added].map(splitAtFirstLook);
  const steps = [...earlier, ...addedEarlier, ...looks, ...addedLooks, ...after];
  return withSteps(state, steps, steps.indexOf(added[added.length - 1]));
}

function splitAtFirstLook(steps: readonly StepState[]): [StepState[], StepState[]] {
  const first = steps.findIndex((step) => !isCorrection(step) && !isHealing(step));
  return first < 0 ? [[...steps], []] : [steps.slice(0, first), steps.slice(first)];
}

export function withGroupSwitched(state: EditState, isOn: boolean): EditState {
  const group = selectedGroup(state);
  const steps = state.steps.map((step) => (group.includes(step) ? { ...step, isOn } : step));
  return withSteps(state, steps);
}

/** The selected step, and those that came with it from one preset. */
export function selectedGroup<Kind extends StepState>({
  steps,
  selected,
}: EditState<Kind>): Kind[] {
  const step = steps[selected];
  return steps.filter((other) => other === step || areSiblings(step, other));
}

function hasOwnMask({ mask, preset }: StepState): boolean {
  return mask !== undefined && !isSame(mask, preset?.mask);
}

function areSiblings({ preset }: StepState, other: StepState): boolean {
  return Boolean(preset?.hasSiblings) && preset?.id === other.preset?.id;
}
