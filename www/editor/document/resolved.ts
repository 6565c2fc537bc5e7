// An edit state with every default filled in, as the controls and the engine take it.
import { isSame, reuse } from '../../core/same.ts';
import type { ResolvedEdit, ResolvedStep } from '../../edit/index.ts';
import { resolveFor } from '../../edit/stated.ts';
import { type ResolvedSettings, resolveSettings } from '../../settings/index.ts';
import { type EditState, isFramed, type StepState, toStep } from './edit-state.ts';

export interface ResolvedStepState extends StepState {
  readonly settings: ResolvedSettings;
}

export interface Resolved {
  readonly state: EditState<ResolvedStepState>;
  readonly edit: ResolvedEdit;
  readonly step: ResolvedStepState | undefined;
  /** Those of the selected step. Without one, they are settings that change nothing. */
  readonly settings: ResolvedSettings;
  /** The same as a host is told them: while no step is on, they change nothing either. */
  readonly hostSettings: ResolvedSettings;
}

const NEUTRAL = /* @__PURE__ */ resolveSettings({ effect: 'enhance', gain: 1 });

/** Views skip work by identity, so whatever is as in `last` is taken from there. */
export function resolveState(stated: EditState, hdr: boolean, last?: Resolved): Resolved {
  const [steps, flat]: [ResolvedStepState[], ResolvedStep[]] = [[], []];
  for (const step of stated.steps) {
    const index = last?.state.steps.findIndex(({ id }) => id === step.id) ?? -1;
    const known = last?.state.steps[index];
    const resolved = resolveFor(hdr, step.settings);
    const settings = known && isSame(known.settings, resolved) ? known.settings : resolved;
    const filled = reuse({ ...step, settings }, known);
    steps.push(filled);
    flat.push(reuse(toStep(filled), last?.edit.steps[index]));
  }
  const { frame, selected } = stated;
  const edit = { steps: reuse(flat, last?.edit.steps), ...(isFramed(frame) && { frame }) };
  const settings = steps[selected]?.settings ?? NEUTRAL;
  return {
    state: { ...stated, steps: reuse(steps, last?.state.steps) },
    edit: reuse<ResolvedEdit>(edit, last?.edit),
    step: steps[selected],
    settings,
    hostSettings: steps.some(({ isOn }) => isOn) ? settings : NEUTRAL,
  };
}
