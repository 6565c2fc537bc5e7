import { colourModelOf } from '../codec/colour.ts';
import { checkOptions } from '../core/check-options.ts';
import { checkPicture } from '../core/check-picture.ts';
import { callback, optional } from '../core/checks.ts';
import type { ColourModel, Picture } from '../core/picture.ts';
import { type Edit, resolveEdit } from '../edit/index.ts';
import { Photo } from '../engine/photo.ts';
import type { Settings } from '../settings/index.ts';

/** Row by row, from linear Display P3 to linear sRGB. The two have one curve. */
const P3_TO_SRGB = [
  [1.22494, -0.22494, 0],
  [-0.04206, 1.04206, 0],
  [-0.01964, -0.07864, 1.09828],
];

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
 * @returns A new picture with the same bit depth, colour space and metadata. A high dynamic range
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
  optional(callback)(onProgress, 'options.onProgress');
  const photo = await Photo.open(await withColourModel(checked, signal), signal, resolved.steps);
  try {
    return await photo.render(resolved, { signal, onProgress });
  } finally {
    photo.close();
  }
}

/** The model that `decode` left is not trusted: the caller may have changed the profile since. */
async function withColourModel(
  { colour: _stale, ...picture }: Picture,
  signal: AbortSignal | undefined,
): Promise<Picture> {
  const { profile, colorSpace } = picture;
  let colour: ColourModel | undefined;
  if (ArrayBuffer.isView(profile) && profile.length > 0) {
    colour = await colourModelOf(profile, signal);
  } else if (colorSpace === 'display-p3') {
    colour = { curves: new Float32Array(), toSrgb: Float32Array.from(P3_TO_SRGB.flat()) };
  }
  return colour ? { ...picture, colour } : picture;
}
