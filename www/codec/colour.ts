import type { ColourModel } from '../core/picture.ts';
import { run } from './run.ts';

/** How to show samples of an ICC profile. Nothing if it is unusable, or is sRGB in all but name. */
export function colourModelOf(
  profile: Uint8Array,
  signal?: AbortSignal,
): Promise<ColourModel | undefined> {
  // Posting a view to a worker would copy all of the buffer behind it.
  return run({ kind: 'colour', profile: new Uint8Array(profile) }, undefined, signal);
}
