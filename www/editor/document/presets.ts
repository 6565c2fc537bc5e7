// What choosing a preset does to a photo's steps.
import type { ResolvedStep } from '../../edit/index.ts';
import type { ResolvedSettings } from '../../settings/index.ts';
import { isHealing, isPainted } from './looks.ts';
import { isSame } from './shown.ts';
import { newStep, type StatedStep, type Treatment, withSteps } from './treatment.ts';

/** A shipped preset, or one of the user's own. */
export interface NamedSteps {
  readonly id: string;
  readonly label: string;
  readonly steps: readonly ResolvedStep[];
}

export function stepsOf({ id, label, steps }: NamedSteps): StatedStep[] {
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
export function withPreset(treatment: Treatment, preset: NamedSteps): Treatment {
  const { steps, selected } = treatment;
  const added = stepsOf(preset);
  if (added.length === 0) {
    const kept = steps.filter(isPainted).map((step) => ({ ...step, isOn: false }));
    return withSteps(treatment, kept);
  }

  const step = steps[selected];
  if (!step || isHealing(step)) return spliced(treatment, steps, steps.length, added);
  if (hasOwnMask(step)) {
    if (added.length > 1 || added[0].mask) return spliced(treatment, steps, selected + 1, added);
    return withSteps(treatment, steps.with(selected, { ...added[0], mask: step.mask }));
  }
  const goes = (other: StatedStep): boolean =>
    other === step || (areSiblings(step, other) && !hasOwnMask(other));
  const staying = steps.filter((other) => !goes(other));
  return spliced(treatment, staying, steps.findIndex(goes), added);
}

/** Whether the selected step, and those that came with it, are set as the preset has them. */
export function usesPreset({ steps, selected }: Treatment, preset: NamedSteps): boolean {
  const step = steps[selected];
  if (preset.steps.length === 0) return !steps.some(({ isOn }) => isOn);
  if (!step?.isOn) return false;
  const group = steps.filter((other) => other === step || areSiblings(step, other));
  const settings = (list: StatedStep[]): unknown => list.map((each) => each.settings);
  return isSame(settings(group), settings(stepsOf(preset)));
}

function spliced(
  treatment: Treatment,
  steps: readonly StatedStep[],
  index: number,
  added: StatedStep[],
): Treatment {
  return withSteps(treatment, steps.toSpliced(index, 0, ...added), index + added.length - 1);
}

function hasOwnMask({ mask, preset }: StatedStep): boolean {
  return mask !== undefined && !isSame(mask, preset?.mask);
}

function areSiblings({ preset }: StatedStep, other: StatedStep): boolean {
  return Boolean(preset?.hasSiblings) && preset?.id === other.preset?.id;
}
