// Row copies between patches: all that the page's own thread ever does with pixels.
import type { Samples } from '../core/picture.ts';
import type { Rect } from '../core/rect.ts';
import { intersect, pixels } from '../core/rect.ts';
import type { Layer, Patch } from './kernel.ts';

const RGBA = 4;

type Grid = Rect & { data: Samples };

/** Copies the pixels that two grids have in common. */
export function paste(from: Grid, to: Grid, samplesPerPixel = RGBA): void {
  const { x, y, width, height } = intersect(from, to);
  for (let row = y; row < y + height; row++) {
    const source = ((row - from.y) * from.width + x - from.x) * samplesPerPixel;
    const target = ((row - to.y) * to.width + x - to.x) * samplesPerPixel;
    to.data.set(from.data.subarray(source, source + width * samplesPerPixel), target);
  }
}

/** An empty patch with the sample type of `like`. */
export function blank(like: Samples, { x, y, width, height }: Rect, scale: number): Patch {
  const SampleArray = like.constructor as new (length: number) => Samples;
  return { x, y, width, height, scale, data: new SampleArray(width * height * RGBA) };
}

/** A copy of the part of `patch` that lies in `rect`. */
export function cut(patch: Patch, rect: Rect = patch): Patch {
  const part = blank(patch.data, intersect(patch, rect), patch.scale);
  paste(patch, part);
  return part;
}

/** A copy of the part of `layer` that lies in `rect`. */
export function cutLayer(layer: Layer, rect: Rect): Layer {
  const area = intersect(layer, rect);
  const part = { ...layer, ...area, data: new Uint16Array(pixels(area) * layer.channels) };
  for (let channel = 0; channel < layer.channels; channel++) {
    paste(plane(layer, channel), plane(part, channel), 1);
  }
  return part;
}

function plane(layer: Layer, channel: number): Grid {
  const length = pixels(layer);
  return { ...layer, data: layer.data.subarray(channel * length, (channel + 1) * length) };
}
