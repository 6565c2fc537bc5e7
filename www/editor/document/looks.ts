// Carrying steps from one photo to another. Strokes, spots and the frame are a photo's own work:
// they mean nothing elsewhere. The rest is its look.
import { EFFECTS } from '../../settings/index.ts';
import { type EditState, isFramed, newStepId, type StepState, withSteps } from './edit-state.ts';

export function isHealing({ settings }: Pick<StepState, 'settings'>): boolean {
  return Boolean(settings.effect && EFFECTS[settings.effect].needsMask);
}

function isPainted(step: StepState): boolean {
  return isHealing(step) || Boolean(step.mask?.some(({ kind }) => kind === 'brush'));
}

/** A mask starts empty, so without a part that adds it selects nothing. */
export function hasEmptyMask({ mask }: StepState): boolean {
  return mask?.every(({ mode = 'add' }) => mode !== 'add') ?? false;
}

export function hasOwnWork({ steps, frame }: EditState): boolean {
  return steps.some(isPainted) || isFramed(frame);
}

/** A step that was only painted on keeps an empty mask, ready for the next photo's strokes. */
function withoutStrokes(step: StepState): StepState {
  return isPainted(step)
    ? { ...step, mask: step.mask?.filter(({ kind }) => kind !== 'brush') }
    : step;
}

export function lookOf(state: EditState): EditState {
  const steps = state.steps.filter((step) => !isHealing(step)).map(withoutStrokes);
  return withSteps({ ...state, frame: {} }, steps);
}

/**
 * `target` with the look of `source`, and all of its own work. Where both have painted on a step of
 * one effect, the source gives the settings and the target the mask.
 */
export function withLook(target: EditState, source: EditState): EditState {
  const own = target.steps.filter(isPainted);
  const look = source.steps.filter((step) => !isHealing(step));
  const steps = look.map((step) => {
    const twin = own.findIndex(({ settings }) => settings.effect === step.settings.effect);
    if (twin < 0 || !isPainted(step)) return { ...withoutStrokes(step), id: newStepId() };
    const [{ id, mask }] = own.splice(twin, 1);
    return { ...step, id, mask };
  });
  const selected = steps[look.indexOf(source.steps[source.selected])] ?? steps.at(-1);
  for (const step of own) steps.splice(target.steps.indexOf(step), 0, step);
  return withSteps(target, steps, steps.indexOf(selected));
}

/** `target` under a file's or a link's edit. Its strokes and its frame give way only to others. */
export function withEdit(target: EditState, source: EditState): EditState {
  const frame = isFramed(source.frame) ? source.frame : target.frame;
  const stepped = source.steps.some(isPainted)
    ? withSteps(target, source.steps, source.selected)
    : withLook(target, source);
  return { ...stepped, frame };
}
