// An edit state with every default filled in, as the controls and the engine take it.
import type { ResolvedEdit, ResolvedStep } from '../../edit/index.ts';
import { resolveFor } from '../../edit/stated.ts';
import { type ResolvedSettings, resolveSettings } from '../../settings/index.ts';
import { type EditState, flatten, isFramed, type StepState } from './edit-state.ts';

export interface ShownStep extends StepState {
  readonly settings: ResolvedSettings;
}

export interface Shown {
  readonly state: EditState<ShownStep>;
  readonly edit: ResolvedEdit;
  readonly step: ShownStep | undefined;
  /** Those of the selected step. Without one, they are settings that change nothing. */
  readonly settings: ResolvedSettings;
}

const NEUTRAL = /* @__PURE__ */ resolveSettings({ effect: 'enhance', gain: 1 });

/** Views skip work by identity, so whatever is as in `last` is taken from there. */
export function show(stated: EditState, hdr: boolean, last?: Shown): Shown {
  const [steps, flat]: [ShownStep[], ResolvedStep[]] = [[], []];
  for (const step of stated.steps) {
    const index = last?.state.steps.findIndex(({ id }) => id === step.id) ?? -1;
    const known = last?.state.steps[index];
    const resolved = resolveFor(hdr, step.settings);
    const settings = known && isSame(known.settings, resolved) ? known.settings : resolved;
    const shown = reuse({ ...step, settings }, known);
    steps.push(shown);
    flat.push(reuse(flatten(shown), last?.edit.steps[index]));
  }
  const { frame, selected } = stated;
  const edit = { steps: reuse(flat, last?.edit.steps), ...(isFramed(frame) && { frame }) };
  return {
    state: { ...stated, steps: reuse(steps, last?.state.steps) },
    edit: reuse<ResolvedEdit>(edit, last?.edit),
    step: steps[selected],
    settings: steps[selected]?.settings ?? NEUTRAL,
  };
}

/** Whether two pieces of JSON are equal. Parts that they share cost nothing. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || hasSameFields(a, b, isSame);
}

function reuse<Value>(fresh: Value, known: Value | undefined): Value {
  return hasSameFields(fresh, known, Object.is) ? (known as Value) : fresh;
}

function hasSameFields(a: unknown, b: unknown, same: (a: unknown, b: unknown) => boolean): boolean {
  if (!isCompound(a) || !isCompound(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => same(a[key], b[key]));
}

function isCompound(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
