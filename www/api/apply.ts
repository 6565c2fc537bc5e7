import { checkOptions } from '../core/check-options.ts';
import { checkPicture } from '../core/check-picture.ts';
import { SemisparseError } from '../core/error.ts';
import type { Picture } from '../core/picture.ts';
import { type Edit, resolveEdit } from '../edit/index.ts';
import { Photo } from '../engine/photo.ts';
import type { Settings } from '../settings/index.ts';

export interface ApplyOptions {
  /** Cancels the work. The promise then rejects with the code `"aborted"`. */
  signal?: AbortSignal;
  /** Called with rising fractions, the last of which is 1. */
  onProgress?: (fraction: number) => void;
}

/**
 * Applies an edit, or one effect, to a picture. In a browser the work is shared among workers; in
 * Node it is done in short steps on the calling thread. There is no need to call `init` first.
 *
 * @param picture From `decode`, or any `{ width, height, data }` of RGBA, such as an `ImageData`.
 *   It is never changed, and must stay as it is until the promise settles.
 * @returns A new picture with the same bit depth, profile and metadata. A high dynamic range
 *   picture comes back as 16-bit sRGB, unless every step keeps its range.
 */
export async function apply(
  picture: Picture,
  edit: Settings | Edit = {},
  options: ApplyOptions = {},
): Promise<Picture> {
  const checked = checkPicture(picture);
  const resolved = resolveEdit(edit);
  checkOptions(options);
  const { signal, onProgress } = options;
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new SemisparseError('invalid-argument', 'options.onProgress must be a function.');
  }
  const photo = await Photo.open(checked, signal);
  try {
    return await photo.render(resolved, { signal, onProgress });
  } finally {
    photo.close();
  }
}
