import { colourModelOf } from '../codec/colour.ts';
import { throwIfAborted, unlessAborted } from '../core/abort.ts';
import { checkOptions } from '../core/check-options.ts';
import { checkPicture } from '../core/check-picture.ts';
import { callback, choice, optional } from '../core/checks.ts';
import { loaded } from '../core/load.ts';
import type { ColourModel, Picture } from '../core/picture.ts';
import { type EditInput, readEdit } from './edit-input.ts';

/** Row by row, from linear Display P3 to linear sRGB. The two have one curve. */
const P3_TO_SRGB = [
  [1.22494, -0.22494, 0],
  [-0.04206, 1.04206, 0],
  [-0.01964, -0.07864, 1.09828],
];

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
 * @param edit Also a frame alone, or the JSON of a preset file.
 * @returns A new picture with the same bit depth, colour space and metadata. A high dynamic range
 *   picture comes back as 16-bit sRGB, unless every step keeps its range.
 */
export async function apply(
  picture: Picture,
  edit: EditInput = {},
  options: ApplyOptions = {},
): Promise<Picture> {
  const checked = checkPicture(picture);
  checkOptions(options);
  const { bitDepth, signal, onProgress } = options;
  optional(choice(8, 16))(bitDepth, 'options.bitDepth');
  optional(callback)(onProgress, 'options.onProgress');
  const resolved = await readEdit(edit);
  throwIfAborted(signal);
  // A page that only calls `smooth` never fetches it.
  const engine = loaded('The engine', import('../engine/photo.ts'));
  const { Photo } = await unlessAborted(engine, signal);
  const photo = await Photo.open(await withColourModel(checked, signal), signal, resolved.steps);
  try {
    return await photo.render(resolved, { bitDepth, signal, onProgress });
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
