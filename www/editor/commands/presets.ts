import { fault } from '../../core/checks.ts';
import { isSame } from '../../core/same.ts';
import { type Preset, settingsOf } from '../../edit/index.ts';
import type { NamedEdit } from '../../stored/preset-file.ts';
import { Framing } from '../../viewer/framing.ts';
import {
  type EditState,
  isSingleEffect,
  stateOf,
  withSelected,
  withSteps,
} from '../document/edit-state.ts';
import type { Change } from '../document/history.ts';
import { lookOf } from '../document/looks.ts';
import {
  isCorrection,
  isTouched,
  selectedGroup,
  withAdded,
  withGroupSwitched,
  withPreset,
} from '../document/presets.ts';
import { resolveState } from '../document/resolved.ts';
import { newStamp } from '../document/stamp.ts';
import { defaultPreset, indexOfPreset, presetOf } from '../document/step-names.ts';
import type { Workspace } from '../state/workspace.ts';
import { attempt, onceOpen } from './attempt.ts';
import { performWithUndo, undo } from './history.ts';
import { revise, selectStep } from './steps.ts';
import { openTool, setOptions } from './tools.ts';

export const MAX_NAME_LENGTH = 60;

/**
 * A click on a preset. If the edit has it already, its step is selected. Otherwise it joins a step
 * that holds work, and replaces one that holds none. Where steps are hidden, it always replaces.
 */
export function applyPreset(workspace: Workspace, preset: Preset): void {
  workspace.commitGesture();
  const { state } = workspace.resolved;
  const index = indexOfPreset(state, preset, workspace.ownPresets);
  if (index >= 0 && !isNamesake(workspace, preset)) {
    selectStep(workspace, index);
    if (!workspace.step?.isOn)
      revise(workspace, preset.label, (now) => withGroupSwitched(now, true));
  } else if (!workspace.has('steps')) {
    replaceWithPreset(workspace, preset);
  } else if (isGraduated(workspace, preset) || selectedGroup(state).some(isTouched)) {
    addPreset(workspace, preset);
  } else {
    replaceUntouched(workspace, preset);
  }
}

/**
 * Whether the selected step has the preset's name but other values, which are not the user's work:
 * the photo opened with them, a host without sliders set them, or the preset has changed since.
 */
function isNamesake(workspace: Workspace, preset: Preset): boolean {
  const { state } = workspace.resolved;
  const group = selectedGroup(state);
  if (presetOf(state, workspace.ownPresets)?.id !== preset.id) return false;
  if (group.some(isTouched) && workspace.has('sliders', 'steps')) return false;
  const values = group.map(({ settings }) => settings);
  return !isSame(values, preset.steps.map(settingsOf));
}

/** Between a correction and a look, the user may well have wanted both. */
function replaceUntouched(workspace: Workspace, preset: Preset): void {
  const { step: replaced, history } = workspace;
  const before = history.done;
  revise(workspace, preset.label, (state) => withPreset(state, preset));
  const [{ step }, { done }] = [workspace, history];
  if (done === before || !step || !replaced?.preset || !replaced.isOn) return;
  if (isCorrection(step) === isCorrection(replaced)) return;
  const keepBoth = (): void => {
    undo(workspace);
    addPreset(workspace, preset);
  };
  workspace.messages.post({
    kind: 'confirmation',
    text: `Replaced ${replaced.preset.label}.`,
    actions: [{ label: 'Keep both', run: keepBoth }],
    holds: () => history.done?.id === done?.id,
  });
}

/** Replaces the selected step, whatever it holds. A preset comes back as it was last set. */
export function replaceWithPreset(workspace: Workspace, preset: Preset): void {
  revise(workspace, preset.label, (state) => {
    const fresh = withPreset(state, preset);
    const { ownPresets } = workspace;
    const { effect } = preset.steps[0];
    const left = state.earlier[effect];
    const isChosen = presetOf(state, ownPresets)?.id === preset.id;
    const isReturn = left && (left.preset?.id ?? defaultPreset(effect)?.id) === preset.id;
    if (isChosen || !isReturn || preset.steps.length > 1 || ownPresets.includes(preset))
      return fresh;
    return withSelected(fresh, { settings: left.settings });
  });
}

export function addPreset(workspace: Workspace, preset: Preset): void {
  const picture = workspace.loader.photo?.picture;
  if (!picture || !isGraduated(workspace, preset)) {
    revise(workspace, `Add ${preset.label}`, (state) => withAdded(state, preset));
    return;
  }
  // Down is where the photo is seen to have it.
  const framing = new Framing(picture, workspace.frame);
  const mask = preset.steps[0].mask?.map((shape) =>
    shape.kind === 'linear'
      ? { ...shape, from: framing.locate(...shape.from), to: framing.locate(...shape.to) }
      : shape,
  );
  const placed = { ...preset, steps: [{ ...preset.steps[0], mask }] };
  revise(workspace, `Add ${preset.label}`, (state) => withAdded(state, placed));
  if (workspace.step?.preset?.id !== preset.id || !workspace.has('mask')) return;
  openTool(workspace, 'mask');
  // The tint would hide what the gradient does.
  setOptions(workspace, { maskTool: 'linear', shape: undefined, showsMask: false });
}

/** One step under a linear gradient joins the photo's look, and is there to be dragged at once. */
function isGraduated(workspace: Workspace, { steps }: Preset): boolean {
  const [{ mask }] = steps;
  return (
    workspace.has('steps') && steps.length === 1 && mask?.length === 1 && mask[0].kind === 'linear'
  );
}

/** Switches off what a preset would replace. Where steps are hidden, it goes, so the edit stays flat. */
export function applyNone(workspace: Workspace): void {
  revise(workspace, 'None', (state) => {
    const group = selectedGroup(state);
    const stays = workspace.has('steps') || !isSingleEffect({ steps: group, frame: {} });
    const others = state.steps.filter((step) => !group.includes(step));
    return stays ? withGroupSwitched(state, false) : withSteps(state, others);
  });
}

export function isNoneInUse(workspace: Workspace): boolean {
  return !selectedGroup(workspace.resolved.state).some(({ isOn }) => isOn);
}

/** Names the open photo's look. A preset that has the name already is replaced. */
export function saveOwnPreset(workspace: Workspace, name: string): void {
  void onceOpen(workspace, () => {
    const label = readName(name);
    const steps = presetSteps(workspace.resolved.state);
    const before = workspace.ownPresets.find((preset) => preset.label === label);
    const id = before?.id ?? newStamp();
    const change: Change = { kind: 'preset', id, before, after: { id, label, steps } };
    const text = `${before ? 'Replaced' : 'Saved'} the preset ${label}.`;
    performWithUndo(workspace, 'Save a preset', [change], text);
  });
}

/** Adds those that the user does not have. None is replaced: a name that is taken gets a number. */
export function addOwnPresets(workspace: Workspace, list: readonly NamedEdit[]): void {
  const presets = [...workspace.ownPresets];
  const changes: Change[] = [];
  for (const named of list) {
    const [name, steps] = [readName(named.label), presetSteps(stateOf(named.edit))];
    const isTakenByOther = (label: string): boolean =>
      presets.some((other) => other.label === label && !isSame(other.steps, steps));
    let label = name;
    for (let count = 2; isTakenByOther(label); count++) {
      label = `${name.slice(0, MAX_NAME_LENGTH - `${count}`.length - 1)} ${count}`;
    }
    if (presets.some((other) => other.label === label)) continue;
    const after = { id: newStamp(), label, steps };
    presets.push(after);
    changes.push({ kind: 'preset', id: after.id, before: undefined, after });
  }
  const added = `Added ${changes.length} preset${changes.length > 1 ? 's' : ''}.`;
  const text = changes.length > 0 ? added : 'You have all of these presets already.';
  performWithUndo(workspace, 'Add presets', changes, text);
}

export function renameOwnPreset(workspace: Workspace, id: string, name: string): void {
  void attempt(workspace, () => {
    const label = readName(name);
    const before = workspace.ownPresets.find((preset) => preset.id === id);
    if (!before) return;
    if (workspace.ownPresets.some((other) => other !== before && other.label === label)) {
      throw fault(`There is a preset called ${label} already.`);
    }
    const after = { ...before, label };
    workspace.perform('Rename a preset', [{ kind: 'preset', id, before, after }]);
  });
}

export function removeOwnPreset(workspace: Workspace, id: string): void {
  const before = workspace.ownPresets.find((preset) => preset.id === id);
  if (!before) return;
  const change: Change = { kind: 'preset', id, before, after: undefined };
  performWithUndo(workspace, 'Remove a preset', [change], `Removed the preset ${before.label}.`);
}

function presetSteps(state: EditState): Preset['steps'] {
  const { steps } = resolveState(lookOf(state), false).edit;
  if (steps.length === 0) throw fault('A preset needs a step, other than healing.');
  return steps;
}

function readName(name: string): string {
  const label = name.normalize().replace(/\s+/g, ' ').trim();
  if (label === '') throw fault('A preset needs a name.');
  if (label.length <= MAX_NAME_LENGTH) return label;
  throw fault(`A preset’s name can have ${MAX_NAME_LENGTH} characters.`);
}
