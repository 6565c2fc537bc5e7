// What has been done to one photo: an `Edit`, and what an editor must know beside it.
// An edit state never changes, so the history shares its parts, and identity tells what is new.
import { clamp } from '../../core/numbers.ts';
import type { Edit, Frame, Shape, Step } from '../../edit/index.ts';
import type { Effect, ResolvedSettings, Settings } from '../../settings/index.ts';

export interface EditState<Kind extends StepState = StepState> {
  readonly steps: readonly Kind[];
  /** The index of the step whose controls show, or -1 if there are no steps. */
  readonly selected: number;
  readonly frame: Frame;
  /** How each effect was set when a step last left it. */
  readonly earlier: Readonly<Partial<Record<Effect, StepSettings>>>;
}

export interface StepSettings {
  /** Only what was stated: the default effect is not known until the photo has been decoded. */
  readonly settings: Settings;
  readonly preset?: PresetOrigin | undefined;
}

export interface StepState extends StepSettings {
  /** Tells the step from its neighbours while it is changed and moved. */
  readonly id: string;
  readonly amount: number;
  readonly mask: readonly Shape[] | undefined;
  readonly isOn: boolean;
}

/** The preset that a step came from, and the step as the preset had it. */
export interface PresetOrigin {
  readonly id: string;
  readonly label: string;
  readonly settings: ResolvedSettings;
  readonly amount?: number | undefined;
  readonly mask?: readonly Shape[] | undefined;
  /** Whether the preset brought other steps too. */
  readonly hasSiblings?: boolean | undefined;
}

let stepCount = 0;

export function newStepId(): string {
  return String(++stepCount);
}

export function newStep({ amount = 1, enabled = true, mask, ...settings }: Step): StepState {
  return { id: newStepId(), settings, amount, mask, isOn: enabled };
}

/** The step as the API takes it, without the fields that say nothing. */
export function toStep<Flat extends Settings>(step: StepState & { settings: Flat }): Flat & Step {
  const { settings, amount, isOn, mask } = step;
  return {
    ...settings,
    ...(amount !== 1 && { amount }),
    ...(!isOn && { enabled: false }),
    ...(mask && { mask }),
  };
}

export function stateOf({ steps, frame = {} }: Edit): EditState {
  return { steps: steps.map(newStep), selected: steps.length - 1, frame, earlier: {} };
}

export function editOf({ steps, frame }: EditState): Edit {
  return { steps: steps.map(toStep), ...(isFramed(frame) && { frame }) };
}

export function isFramed({ angle, crop, turn, flip, longSide }: Frame): boolean {
  return Boolean(angle || crop || turn || flip || longSide);
}

/** Whether one effect's settings say all of it. */
export function isSingleEffect({ steps, frame }: Pick<EditState, 'steps' | 'frame'>): boolean {
  const isPlain = ({ amount, mask, isOn }: StepState): boolean => amount === 1 && !mask && isOn;
  return steps.length <= 1 && steps.every(isPlain) && !isFramed(frame);
}

/** The edit state with other steps, of which the nearest to `selected` is selected. */
export function withSteps(
  state: EditState,
  steps: readonly StepState[],
  selected = state.selected,
): EditState {
  return { ...state, steps, selected: clamp(selected, 0, steps.length - 1) };
}

/** Changes the selected step, or a new one if there is none. */
export function withSelected(state: EditState, changes: Partial<StepState>): EditState {
  const { steps, selected } = state;
  if (selected < 0) return withSteps(state, [{ ...newStep({}), ...changes }]);
  return withSteps(state, steps.with(selected, { ...steps[selected], ...changes }));
}
