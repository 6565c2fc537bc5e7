// The edit that --preset, --effect and the settings' flags describe.
import { openAsBlob } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { presets } from '../api/presets.ts';
import { readPresetFile } from '../api/read-edit.ts';
import { choice, fault, optional } from '../core/checks.ts';
import { type Edit, labelId, PRESETS, type ResolvedEdit, resolveEdit } from '../edit/index.ts';
import { defaultEffect, EFFECTS, type Effect, resolveSettings } from '../settings/index.ts';
import { type Arguments, flagOf, toValue } from './arguments.ts';
import { reasonOf } from './reason.ts';

/** Where no effect is named, a picture gets the one that the editor would open it in. */
export type EditFor = (hdr: boolean) => ResolvedEdit;

export async function readEdit({ values, settings }: Arguments): Promise<EditFor> {
  const effects = choice(...(Object.keys(EFFECTS) as Effect[]));
  const effect = optional(effects)(values.effect, '--effect');
  if (values.preset && effect) throw fault('Give --preset or --effect, not both.');
  if (effect && EFFECTS[effect].needsMask) {
    throw fault(
      `${effect} works only where it is marked. Mark that in the editor, and use --preset.`,
    );
  }
  if (values.preset || effect) {
    const start = values.preset ? await findPreset(values.preset) : { steps: [{ effect }] };
    const edit = adjust(resolveEdit(start), settings);
    return () => edit;
  }

  const editFor: EditFor = (hdr) => adjust(resolveEdit({ effect: defaultEffect(hdr) }), settings);
  // Settings for a high dynamic range alone need their --effect, so that a slip shows at once.
  editFor(false);
  return editFor;
}

async function findPreset(name: string): Promise<Edit> {
  if (Object.hasOwn(presets, name)) return presets[name];
  const unreadable = (error: NodeJS.ErrnoException): never => {
    if (error.code !== 'ENOENT') throw fault(`${name}: ${reasonOf(error)}`);
    const ids = PRESETS.map(labelId).join(', ');
    throw fault(`There is no preset or file called ${name}. The presets are ${ids}.`);
  };
  const stats = await stat(name).catch(unreadable);
  if (stats.isDirectory()) throw fault(`${name} is a folder, not a preset file.`);
  // A pipe has no size, and can be read only once.
  const file = stats.isFile() ? await openAsBlob(name) : new Blob([await readFile(name)]);
  return readPresetFile(name, file);
}

/** Settings go to the last step, which is the one that the editor selects. */
function adjust(edit: ResolvedEdit, settings: Arguments['settings']): ResolvedEdit {
  let step = edit.steps.at(-1);
  for (const [key, word] of Object.entries(settings)) {
    if (!step) throw fault(`The preset has no step for ${flagOf(key)} to change.`);
    const { effect } = step;
    const keys: string[] = EFFECTS[effect].controls.map((control) => control.key);
    if (!keys.includes(key)) {
      throw fault(`${effect} has no ${flagOf(key)}. It has ${keys.map(flagOf).join(', ')}.`);
    }
    const change = { [key]: toValue(word) };
    try {
      resolveSettings({ effect, ...change });
    } catch (error) {
      throw fault(reasonOf(error).replace(key, flagOf(key)));
    }
    step = { ...step, ...change };
  }
  return step ? { ...edit, steps: edit.steps.with(-1, step) } : edit;
}
