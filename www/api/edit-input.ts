// The forms in which `apply` takes an edit.
import { SemisparseError } from '../core/error.ts';
import { loaded } from '../core/load.ts';
import { resolveEdit } from '../edit/resolve.ts';
import type { Edit, Frame, ResolvedEdit } from '../edit/types.ts';
import type { Settings } from '../settings/types.ts';

/** The JSON of a preset file that the editor has saved, parsed or as text. */
export type PresetJson = { format: string; version: number } | string;

export type EditInput = Settings | Edit | { frame: Frame } | PresetJson;

const NAME = 'The preset';

/** It has taken its copy by the time it returns, so the caller may go on to change the input. */
export function readEdit(input: unknown): ResolvedEdit | Promise<ResolvedEdit> {
  if (typeof input === 'string' && /^\s*\{/.test(input)) return readPreset(input);
  if (typeof input !== 'object' || input === null) return resolveEdit(input);
  if ('format' in input && 'version' in input) return readPreset(toJson(input));
  const { steps = [] } = input as Partial<Edit>;
  return resolveEdit('frame' in input ? { ...input, steps } : input);
}

async function readPreset(json: string): Promise<ResolvedEdit> {
  const reader = await loaded('The reader of presets', import('../stored/preset-file.ts'));
  return resolveEdit(reader.onlyEdit(NAME, reader.parsePreset(NAME, json)));
}

function toJson(preset: object): string {
  try {
    return JSON.stringify(preset);
  } catch (cause) {
    throw new SemisparseError('invalid-settings', `${NAME} is not plain JSON.`, { cause });
  }
}
