// The geometry of a crop. Boxes are in pixels of the whole picture, as it is seen: turned and flipped.

import { clamp } from '../../../core/numbers.ts';
import { between, type Point, type Rect, type Size } from '../../../core/rect.ts';

/** Along each axis: the near edge, neither, or the far edge. */
export type Grip = { x: -1 | 0 | 1; y: -1 | 0 | 1 };

export function gripPoint({ x, y, width, height }: Rect, grip: Grip): Point {
  return { x: x + (width * (1 + grip.x)) / 2, y: y + (height * (1 + grip.y)) / 2 };
}

/** A box of this size with its middle as near to `middle` as the picture allows. */
export function centred({ width, height }: Size, middle: Point, whole: Size): Rect {
  return {
    x: clamp(Math.round(middle.x - width / 2), 0, whole.width - width),
    y: clamp(Math.round(middle.y - height / 2), 0, whole.height - height),
    width,
    height,
  };
}

/** The box in another ratio, as near to filling the picture as it was. */
export function reshaped(box: Rect, ratio: number, whole: Size): Rect {
  const share = Math.max(box.width / whole.width, box.height / whole.height);
  const size = sized(Math.min(whole.width, whole.height * ratio) * share, ratio, whole);
  return centred(size, gripPoint(box, { x: 0, y: 0 }), whole);
}

export interface Limits {
  whole: Size;
  /** The shortest that a side may get. */
  least: number;
  /** Width over height, if that is locked. */
  ratio: number | undefined;
}

/** The box with one edge or corner taken to `to`. The opposite one stays. */
export function resized(box: Rect, grip: Grip, to: Point, { whole, least, ratio }: Limits): Rect {
  const fixed = gripPoint(box, { x: -grip.x, y: -grip.y } as Grip);
  const along = (axis: 'x' | 'y', side: 'width' | 'height'): [wanted: number, room: number] => {
    if (grip[axis] === 0) return [box[side], whole[side]];
    const room = grip[axis] < 0 ? fixed[axis] : whole[side] - fixed[axis];
    return [Math.max(least, (to[axis] - fixed[axis]) * grip[axis]), room];
  };
  const [[width, across], [height, down]] = [along('x', 'width'), along('y', 'height')];

  let size = {
    width: Math.round(Math.min(width, across)),
    height: Math.round(Math.min(height, down)),
  };
  if (ratio) {
    // A corner follows both axes, so that an arrow key along either one moves it.
    const pulls = [grip.x && width, grip.y && height * ratio].filter(Boolean);
    const wanted = pulls.reduce((sum, pull) => sum + pull) / pulls.length;
    size = sized(Math.min(wanted, across, down * ratio), ratio, whole);
  }
  const middle = {
    x: fixed.x + (grip.x * size.width) / 2,
    y: fixed.y + (grip.y * size.height) / 2,
  };
  return centred(size, middle, whole);
}

/** The box that a drag from one point to another draws. */
export function drawn(from: Point, to: Point, limits: Limits): Rect {
  const x = clamp(Math.round(from.x), 1, limits.whole.width - 1);
  const y = clamp(Math.round(from.y), 1, limits.whole.height - 1);
  const grip: Grip = { x: to.x < x ? -1 : 1, y: to.y < y ? -1 : 1 };
  return resized(between(x, y, x, y), grip, to, limits);
}

function sized(width: number, ratio: number, whole: Size): Size {
  return {
    width: clamp(Math.round(width), 1, whole.width),
    height: clamp(Math.round(width / ratio), 1, whole.height),
  };
}
