import {
  type Check,
  choice,
  flag,
  fraction,
  optional,
  pixelCount,
  positive,
  record,
  tuple,
} from '../core/checks.ts';
import { mismatch } from '../core/mismatch.ts';
import { between, bounds, type Rect, type Size } from '../core/rect.ts';
import type { Frame } from './types.ts';

/** Fractions that were meant to add up to 1 may be rounded past it. */
const SLACK = 1e-4;

const crop: Check<Frame['crop']> = (value, path) => {
  const area = tuple(fraction, fraction, positive(1), positive(1))(value, path);
  for (const axis of [0, 1]) {
    const [room, length] = [1 - area[axis], area[axis + 2]];
    if (length <= room + SLACK) continue;
    const expected = `at most ${Number(room.toFixed(6))}, to stay inside the picture`;
    throw mismatch(`${path}[${axis + 2}]`, expected, length);
  }
  return area;
};

export const checkFrame: Check<Frame> = record<Frame>({
  crop: optional(crop),
  turn: optional(choice(0, 90, 180, 270)),
  flip: optional(flag),
  longSide: optional(pixelCount),
});

/** The pixels that a frame keeps of a picture: at least one. */
export function cropRect(frame: Frame | undefined, size: Size): Rect {
  if (!frame?.crop) return bounds(size);
  const [x, y, width, height] = frame.crop;
  const [left, right] = edges(x, width, size.width);
  const [top, bottom] = edges(y, height, size.height);
  return between(left, top, right, bottom);
}

function edges(start: number, length: number, total: number): [number, number] {
  const first = Math.min(Math.round(start * total), total - 1);
  return [first, Math.min(Math.max(Math.round((start + length) * total), first + 1), total)];
}

/** The size of a picture after its frame. */
export function framedSize(frame: Frame | undefined, size: Size): Size {
  const cropped = cropRect(frame, size);
  const longest = Math.max(cropped.width, cropped.height);
  const factor = Math.min(1, (frame?.longSide ?? longest) / longest);
  const width = Math.max(1, Math.round(cropped.width * factor));
  const height = Math.max(1, Math.round(cropped.height * factor));
  return isSideways(frame) ? { width: height, height: width } : { width, height };
}

/** Takes (x, y) to (a x + c y + e, b x + d y + f), as a `DOMMatrix` does. */
export type Matrix = Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', number>;

/** The cosine and sine of each turn. */
const TURNS = { 0: [1, 0], 90: [0, 1], 180: [-1, 0], 270: [0, -1] };

/** Where the frame's turn and flip take the points of a picture of `size`. */
export function orientation({ turn = 0, flip }: Frame, { width, height }: Size): Matrix {
  const [cos, sin] = TURNS[turn];
  const mirror = flip ? -1 : 1;
  const [a, b, c, d] = [mirror * cos, sin, -mirror * sin, cos];
  // The result begins at the origin again.
  const [e, f] = [a * width + c * height, b * width + d * height].map((far) => Math.max(0, -far));
  return { a, b, c, d, e, f };
}

/** Where a rect comes to lie, under a matrix that keeps it upright. */
export function transformRect({ x, y, width, height }: Rect, { a, b, c, d, e, f }: Matrix): Rect {
  const [left, top] = [a * x + c * y + e, b * x + d * y + f];
  const [right, bottom] = [left + a * width + c * height, top + b * width + d * height];
  return between(
    Math.min(left, right),
    Math.min(top, bottom),
    Math.max(left, right),
    Math.max(top, bottom),
  );
}

/** Whether the frame swaps rows and columns. */
export function isSideways(frame: Frame | undefined): boolean {
  return frame?.turn === 90 || frame?.turn === 270;
}
