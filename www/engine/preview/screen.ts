// How the picture maps to the pixels of a screen.

import { bounds, type Rect, rescale, type Size, squares } from '../../core/rect.ts';
import { multiply, type Straightening, stretch } from '../../edit/index.ts';
import type { Gamut, Sampling } from '../generated.ts';
import type { Patch } from '../workers/kernel.ts';

/** A cell has at most this side on screen, so that little is composed outside the view… */
const CELL_ON_SCREEN = 256;
/** …and at most this side in the picture, so that its job is short. */
const CELL_IN_PICTURE = 512;

export type { Gamut };

export interface Viewport {
  /** Degrees by which the picture is straightened. */
  angle?: number;
  /** All that is left of it then, in device pixels; its own size at 100% and beyond. */
  size: Size;
  /** The part of `size` that is in view. */
  visible: Rect;
}

/** A square of screen pixels, each of which is the average of the picture under it. */
export interface Cell extends Size {
  id: string;
  /** What it shows of the straightened picture. */
  area: Rect;
  /** Where that lies in the picture itself. */
  from: Sampling;
  /** The whole pixels that it is made of. */
  crop: Rect;
}

/** The cells in view. They are fixed to the picture, so those on screen survive a pan. */
export function visibleCells(straightening: Straightening, { size, visible }: Viewport): Cell[] {
  const { size: picture, angle, toPicture } = straightening;
  const zoom = Math.min(size.width / picture.width, size.height / picture.height);
  const side = Math.min(CELL_ON_SCREEN, Math.ceil(CELL_IN_PICTURE * zoom));
  return squares(bounds(size), side, visible).map((square) => {
    const area = rescale(square, size, picture);
    const id = `${square.x},${square.y} of ${size.width}×${size.height} at ${angle}°`;
    const from = angle ? { warp: multiply(toPicture, stretch(bounds(square), area)) } : { area };
    const crop = straightening.read(area, 1 / zoom);
    return { id, area, from, crop, width: square.width, height: square.height };
  });
}

export function toImageData({ data, width, height }: Patch, colorSpace: Gamut): ImageData {
  return new ImageData(data as Uint8ClampedArray<ArrayBuffer>, width, height, { colorSpace });
}
