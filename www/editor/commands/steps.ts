// Changes to the open photo. Each is one action, or a part of the gesture that leads to one.
import { SemisparseError } from '../../core/error.ts';
import { type Frame, LIMITS, resolveEdit, type Shape } from '../../edit/index.ts';
import { checkSettings } from '../../edit/stated.ts';
import { type ControlKey, EFFECTS, type Settings } from '../../settings/index.ts';
import {
  type EditState,
  newStep,
  type StepState,
  withSelected,
  withSteps,
} from '../document/edit-state.ts';
import { untunedControls } from '../document/presets.ts';
import type { ResolvedStepState } from '../document/resolved.ts';
import type { Workspace } from '../state/workspace.ts';
import { attempt } from './attempt.ts';

/** A preview shows while a slider or a brush is held. Only a commit enters the history. */
export type Phase = 'preview' | 'commit';

type Revision = (state: EditState<ResolvedStepState>) => EditState;

export function selectStep(workspace: Workspace, index: number): void {
  const { current } = workspace.loader;
  if (!current || workspace.isSwitching) return;
  if (index === workspace.selected || !(index in workspace.steps)) return;
  workspace.commitGesture();
  workspace.album.select(current, index);
}

export function addStep(workspace: Workspace, settings: Settings, mask?: readonly Shape[]): void {
  revise(workspace, 'Add a step', (state) => {
    checkSettings(settings);
    checkShapes(mask);
    const steps = [...state.steps, newStep({ ...settings, mask })];
    return withSteps(state, steps, steps.length - 1);
  });
}

export function removeStep(workspace: Workspace, index: number): void {
  revise(workspace, 'Remove a step', (state) => {
    const steps = state.steps.filter((_, at) => at !== index);
    return withSteps(state, steps, state.selected - Number(index < state.selected));
  });
}

export function moveStep(workspace: Workspace, from: number, to: number): void {
  revise(workspace, 'Move a step', (state) => {
    const { steps, selected } = state;
    if (!(from in steps && to in steps)) return state;
    const moved = steps.toSpliced(from, 1).toSpliced(to, 0, steps[from]);
    return withSteps(state, moved, moved.indexOf(steps[selected]));
  });
}

export function switchStep(workspace: Workspace, index: number, isOn: boolean): void {
  revise(workspace, `Switch a step ${isOn ? 'on' : 'off'}`, (state) => {
    const steps = state.steps.map((step, at) => (at === index ? { ...step, isOn } : step));
    return withSteps(state, steps);
  });
}

/** Takes back what was done to the selected step's controls. Its mask stays. */
export function resetStep(workspace: Workspace): void {
  revise(workspace, 'Reset a step', (state) => {
    const step = state.steps[state.selected];
    return step ? withSelected(state, untunedControls(step)) : state;
  });
}

export function setControl(
  workspace: Workspace,
  key: ControlKey,
  value: unknown,
  phase: Phase = 'commit',
): void {
  const { settings } = workspace;
  const control = EFFECTS[settings.effect].controls.find((each) => each.key === key);
  adjustStep(workspace, control?.label ?? key, phase, () => {
    const changed = { ...settings, [key]: value };
    checkSettings(changed);
    return { settings: changed };
  });
}

export function setAmount(workspace: Workspace, amount: number, phase: Phase = 'commit'): void {
  adjustStep(workspace, 'Amount', phase, () => {
    resolveEdit({ steps: [{ amount }] });
    return { amount };
  });
}

export function setMask(
  workspace: Workspace,
  mask: readonly Shape[] | undefined,
  phase: Phase = 'commit',
): void {
  adjustStep(workspace, 'Mask', phase, () => {
    checkShapes(mask?.filter((shape) => !workspace.step?.mask?.includes(shape)));
    return { mask };
  });
}

export function setFrame(workspace: Workspace, frame: Frame, phase: Phase = 'commit'): void {
  adjust(workspace, 'Crop', phase, (state) => ({
    ...state,
    frame: resolveEdit({ steps: [], frame }).frame ?? {},
  }));
}

/** An action of its own, after whatever gesture was under way. */
export function revise(workspace: Workspace, label: string, revision: Revision): void {
  workspace.commitGesture();
  void attempt(workspace, () => {
    const state = revision(workspace.resolved.state);
    if (state.steps.length > LIMITS.steps) {
      const message = `A photo can have ${LIMITS.steps} steps. Remove one to make room.`;
      throw new SemisparseError('invalid-settings', message);
    }
    workspace.commit(label, state);
  });
}

function adjustStep(
  workspace: Workspace,
  label: string,
  phase: Phase,
  changes: () => Partial<StepState>,
): void {
  adjust(workspace, label, phase, (state) => withSelected(state, changes()));
}

function adjust(workspace: Workspace, label: string, phase: Phase, revision: Revision): void {
  // A pointer that was down when a dialog opened still reaches the control behind it.
  if (workspace.ui.dialog) return;
  void attempt(workspace, () => {
    try {
      workspace[phase](label, revision(workspace.resolved.state));
    } catch (error) {
      // A stroke that runs into a limit is kept as far as it came.
      workspace.commitGesture();
      throw error;
    }
  });
}

/** What is stored must open again, so nothing enters an edit state unchecked. */
function checkShapes(mask: readonly Shape[] | undefined): void {
  resolveEdit({ steps: [{ mask }] });
}
