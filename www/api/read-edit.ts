// The forms in which `apply` takes an edit.
import { SemisparseError } from '../core/error.ts';
import { type Edit, type ResolvedEdit, resolveEdit } from '../edit/index.ts';
import { onlyEdit, parsePreset } from '../stored/preset-file.ts';

const NAME = 'The preset';

export function readEdit(input: unknown): ResolvedEdit {
  if (typeof input === 'string' && /^\s*\{/.test(input)) return readPreset(input);
  if (typeof input !== 'object' || input === null) return resolveEdit(input);
  if ('format' in input && 'version' in input) return readPreset(toJson(input));
  const { steps = [] } = input as Partial<Edit>;
  return resolveEdit('frame' in input ? { ...input, steps } : input);
}

function readPreset(json: string): ResolvedEdit {
  return resolveEdit(onlyEdit(NAME, parsePreset(NAME, json)));
}

function toJson(preset: object): string {
  try {
    return JSON.stringify(preset);
  } catch (cause) {
    throw new SemisparseError('invalid-settings', `${NAME} is not plain JSON.`, { cause });
  }
}
