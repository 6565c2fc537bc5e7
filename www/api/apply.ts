import { unlessAborted } from '../core/abort.ts';
import { checkOptions } from '../core/check-options.ts';
import { checkPicture } from '../core/check-picture.ts';
import { callback, choice, optional } from '../core/checks.ts';
import { loaded } from '../core/load.ts';
import type { Picture } from '../core/picture.ts';
import type { Edit, Frame } from '../edit/types.ts';
import type { Settings } from '../settings/types.ts';

/** A preset file that the editor has saved: its bytes, its text, or its parsed JSON. */
type PresetFile =
  Blob | ArrayBuffer | ArrayBufferView | string | { format: string; version: number };

/** The levels of a preset file, down to a point of a stroke. Nothing that is valid lies deeper. */
const EDIT_DEPTH = 10;

export interface ApplyOptions {
  /** The result's bits per sample. 16 keeps what an 8-bit picture would lose by rounding. */
  bitDepth?: 8 | 16;
  /** Cancels the work. The promise then rejects with the code `"aborted"`. */
  signal?: AbortSignal;
  /** Called with rising fractions, the last of which is 1. */
  onProgress?: (fraction: number) => void;
}

/**
 * Applies an edit, or one effect, to a picture. The work is shared among workers. There is no need
 * to call `init` first.
 *
 * @param picture From `decode`, or any `{ width, height, data }` of RGBA, such as an `ImageData`.
 *   It is never changed, and must stay as it is until the promise settles.
 * @param edit Also a frame, alone or among an effect's settings, or a preset file.
 * @returns A new picture with the same bit depth, colour space and metadata. A high dynamic range
 *   picture comes back as 16-bit sRGB, unless every step keeps its range. Its `notices` say if
 *   Denoise found nothing to remove.
 */
export async function apply(
  picture: Picture,
  edit: (Settings & { frame?: Frame }) | Edit | PresetFile = {},
  options: ApplyOptions = {},
): Promise<Picture> {
  const checked = checkPicture(picture);
  checkOptions(options);
  const { bitDepth, signal, onProgress } = options;
  optional(choice(8, 16))(bitDepth, 'options.bitDepth');
  optional(callback)(onProgress, 'options.onProgress');
  // The caller may go on to change the edit while the engine loads.
  const copied = isContent(edit) ? new Blob([edit]) : copy(edit, EDIT_DEPTH, new Map());
  const engine = loaded('The engine', import('./render-edit.ts'));
  const { renderEdit } = await unlessAborted(engine, signal);
  return renderEdit(checked, copied, { bitDepth, signal, onProgress });
}

/** Not by `instanceof`, which fails for a file from an iframe. */
function isContent(edit: unknown): edit is BlobPart {
  const type = Object.prototype.toString.call(edit);
  return ArrayBuffer.isView(edit) || /( String|ArrayBuffer| Blob| File)]$/.test(type);
}

/** `structuredClone` would refuse a framework's proxies, and what the checks are to name as wrong. */
function copy(value: unknown, depth: number, copies: Map<unknown, unknown>): unknown {
  if (typeof value !== 'object' || !value || ArrayBuffer.isView(value) || depth === 0) return value;
  if (!copies.has(value)) {
    const inner = (item: unknown): unknown => copy(item, depth - 1, copies);
    const fields = (): [string, unknown][] =>
      Object.entries(value).map(([key, item]) => [key, inner(item)]);
    copies.set(value, Array.isArray(value) ? value.map(inner) : Object.fromEntries(fields()));
  }
  return copies.get(value);
}
