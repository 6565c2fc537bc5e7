// Row copies between patches, on the page's own thread. All arithmetic on them is the workers'.
import { SemisparseError } from '../../core/error.ts';
import { type BitDepth, bitDepthOf, type Samples } from '../../core/picture.ts';
import { intersect, pixels, type Rect } from '../../core/rect.ts';
import type { Floats, LayerTile, Patch } from '../workers/kernel.ts';

const RGBA = 4;
const ARRAYS = { 8: Uint8ClampedArray, 16: Uint16Array, 32: Float32Array };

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

/** An empty patch. */
export function allocate({ x, y, width, height }: Rect, bitDepth: BitDepth, scale = 1): Patch {
  try {
    return { x, y, width, height, scale, data: new ARRAYS[bitDepth](width * height * RGBA) };
  } catch (cause) {
    const message = `There is not enough memory for a result of ${width}×${height} pixels.`;
    throw new SemisparseError('too-large', message, { cause });
  }
}

/** A copy of the part of `patch` that lies in `rect`. */
export function cut(patch: Patch, rect: Rect = patch): Patch {
  const part = allocate(intersect(patch, rect), bitDepthOf(patch.data), patch.scale);
  paste(patch, part);
  return part;
}

/** A copy of the part of a tile that lies in `rect`. */
export function cutLayerTile(tile: LayerTile, rect: Rect): LayerTile {
  const [area, channels] = [intersect(tile, rect), tile.data.length / pixels(tile)];
  const part = { ...tile, ...area, data: new Uint16Array(pixels(area) * channels) };
  pastePlanes(tile, part, channels);
  return part;
}

/** Planes that cover `rect`, from parts of them. They are 0 where no part lies. */
export function assemble(parts: readonly (Rect & Floats)[], rect: Rect, channels: number): Floats {
  const whole = { ...rect, data: new Float32Array(pixels(rect) * channels) };
  for (const part of parts) pastePlanes(part, whole, channels);
  return { data: whole.data };
}

function pastePlanes(from: Grid, to: Grid, channels: number): void {
  for (let channel = 0; channel < channels; channel++) {
    paste(plane(from, channel), plane(to, channel), 1);
  }
}

function plane(planes: Grid, channel: number): Grid {
  const length = pixels(planes);
  return { ...planes, data: planes.data.subarray(channel * length, (channel + 1) * length) };
}
