import { SemisparseError } from '../../core/error.ts';
import type { Preset } from '../../edit/index.ts';
import { withSteps } from '../document/edit-state.ts';
import type { Change } from '../document/history.ts';
import { lookOf } from '../document/looks.ts';
import { stepsOf, usesPreset, withPreset } from '../document/presets.ts';
import { show } from '../document/shown.ts';
import { newStamp } from '../document/stamp.ts';
import { download } from '../files/download.ts';
import type { Workspace } from '../state/workspace.ts';
import { attempt } from './attempt.ts';
import { performWithUndo } from './history.ts';
import { revise } from './steps.ts';

const MAX_NAME_LENGTH = 60;

export const NONE: Preset = { id: 'none', label: 'None', steps: [] };

export function applyPreset(workspace: Workspace, preset: Preset): void {
  revise(workspace, preset.label, (state) => withPreset(state, preset));
}

/** As further steps, after the last. */
export function addPreset(workspace: Workspace, preset: Preset): void {
  revise(workspace, `Add ${preset.label}`, (state) => {
    const steps = [...state.steps, ...stepsOf(preset)];
    return withSteps(state, steps, steps.length - 1);
  });
}

export function isPresetInUse(workspace: Workspace, preset: Preset): boolean {
  return usesPreset(workspace.shown.state, preset);
}

/** Names the open photo's look. A preset that has the name already is replaced. */
export function saveOwnPreset(workspace: Workspace, name: string): void {
  workspace.release();
  void attempt(workspace, () => {
    const label = readName(name);
    const { steps } = show(lookOf(workspace.shown.state), false).edit;
    if (steps.length === 0) throw refusal('A preset needs a step, other than healing.');
    const before = workspace.ownPresets.find((preset) => preset.label === label);
    const id = before?.id ?? newStamp();
    const change: Change = { kind: 'preset', id, before, after: { id, label, steps } };
    const text = `${before ? 'Replaced' : 'Saved'} the preset ${label}.`;
    performWithUndo(workspace, 'Save a preset', [change], text);
  });
}

export function renameOwnPreset(workspace: Workspace, id: string, name: string): void {
  void attempt(workspace, () => {
    const label = readName(name);
    const before = workspace.ownPresets.find((preset) => preset.id === id);
    if (!before) return;
    if (workspace.ownPresets.some((other) => other !== before && other.label === label)) {
      throw refusal(`There is a preset called ${label} already.`);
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

export function choosePresetFile(workspace: Workspace): void {
  workspace.chooseFiles('preset');
}

export function savePresetFile(workspace: Workspace): Promise<void> {
  const { edit } = workspace;
  return attempt(workspace, async () => {
    const { writePreset } = await import('../stored/preset-file.ts');
    download(writePreset(edit));
  });
}

function readName(name: string): string {
  const label = name.normalize().replace(/\s+/g, ' ').trim();
  if (label === '') throw refusal('A preset needs a name.');
  if (label.length <= MAX_NAME_LENGTH) return label;
  throw refusal(`A preset’s name can have ${MAX_NAME_LENGTH} characters.`);
}

function refusal(message: string): SemisparseError {
  return new SemisparseError('invalid-argument', message);
}
