// The forms in which `apply` takes an edit.
import { SemisparseError } from '../core/error.ts';
import { type ResolvedEdit, resolveEdit } from '../edit/index.ts';
import { resolveSettings } from '../settings/index.ts';
import { onlyEdit, parsePreset, readPreset } from '../stored/preset-file.ts';

const NAME = 'The preset';

/** Text that opens no object or list. Read as UTF-8, UTF-16 has zeros and an unreadable mark. */
const NOT_JSON = /^[\s\0\ufffd]*[^\s\0\ufffd{[]/;
const PEEKED_BYTES = 1024;

/** @param input The content of a preset file comes as a `Blob`. */
export async function readEdit(input: unknown): Promise<ResolvedEdit> {
  if (input instanceof Blob) return readPresetFile(NAME, input);
  if (typeof input !== 'object' || input === null) return resolveEdit(input);
  if ('format' in input && 'version' in input) {
    return resolveEdit(onlyEdit(NAME, parsePreset(NAME, toJson(input))));
  }
  if (!('frame' in input)) return resolveEdit(input);

  const { frame, steps, ...settings } = input as Record<string, unknown>;
  if (steps !== undefined) return resolveEdit(input);
  const hasSettings = Object.keys(settings).length > 0;
  return resolveEdit({ steps: hasSettings ? [resolveSettings(settings)] : [], frame });
}

/** @param name What to call the file in errors. */
export async function readPresetFile(name: string, file: Blob): Promise<ResolvedEdit> {
  // A file that cannot be read is for `readPreset` to refuse.
  const start = await file
    .slice(0, PEEKED_BYTES)
    .text()
    .catch(() => '');
  if (NOT_JSON.test(start)) {
    const message = `${name} is not JSON: a preset file starts with "{".`;
    throw new SemisparseError('invalid-settings', message);
  }
  const content = await readPreset({
    name,
    size: file.size,
    arrayBuffer: () => file.arrayBuffer(),
  });
  return resolveEdit(onlyEdit(name, content));
}

function toJson(preset: object): string {
  try {
    return JSON.stringify(preset);
  } catch (cause) {
    throw new SemisparseError('invalid-settings', `${NAME} is not plain JSON.`, { cause });
  }
}
