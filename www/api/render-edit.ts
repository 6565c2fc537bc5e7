// The work of `apply`, which loads on its first call.
import { colourModelOf } from '../codec/colour.ts';
import type { ColourModel, Picture } from '../core/picture.ts';
import type { RenderOptions } from '../engine/export/render.ts';
import { Photo } from '../engine/photo.ts';
import { readEdit } from './read-edit.ts';

/** Row by row, from linear Display P3 to linear sRGB. The two have one curve. */
const P3_TO_SRGB = [
  [1.22494, -0.22494, 0],
  [-0.04206, 1.04206, 0],
  [-0.01964, -0.07864, 1.09828],
];

export async function renderEdit(
  picture: Picture,
  edit: unknown,
  options: RenderOptions,
): Promise<Picture> {
  const { signal } = options;
  const resolved = await readEdit(edit);
  const photo = await Photo.open(await withColourModel(picture, signal), signal, resolved.steps);
  try {
    const result = await photo.render(resolved, options);
    const { steps } = resolved;
    const found = await Promise.all(steps.map((_, index) => photo.notice(steps, index, signal)));
    const notices = [...new Set(found)].filter((notice) => notice !== undefined);
    return notices.length > 0 ? { ...result, notices } : result;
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
