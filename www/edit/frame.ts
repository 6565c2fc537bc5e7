import {
  type Check,
  choice,
  flag,
  fraction,
  number,
  optional,
  pixelCount,
  positive,
  record,
  tuple,
} from '../core/checks.ts';
import { mismatch } from '../core/mismatch.ts';
import { clamp, roundToDecimals } from '../core/numbers.ts';
import { bounds, type Rect, type Size } from '../core/rect.ts';
import type { Matrix } from './matrix.ts';
import { MOST_ANGLE, Straightening } from './straightening.ts';
import type { Frame } from './types.ts';

/** Fractions that were meant to add up to 1 may be rounded past it. */
const SLACK = 1e-4;

const crop: Check<Frame['crop']> = (value, path) => {
  const area = tuple(fraction, fraction, positive(1), positive(1))(value, path);
  for (const axis of [0, 1]) {
    const [room, length] = [1 - area[axis], area[axis + 2]];
    if (length <= room + SLACK) continue;
    const expected = `at most ${roundToDecimals(room, 6)}, to stay inside the picture`;
    throw mismatch(`${path}[${axis + 2}]`, expected, length);
  }
  return area;
};

export const checkFrame: Check<Frame> = record<Frame>({
  angle: optional(number(-MOST_ANGLE, MOST_ANGLE)),
  crop: optional(crop),
  turn: optional(choice(0, 90, 180, 270)),
  flip: optional(flag),
  longSide: optional(pixelCount),
});

/** The pixels that a frame keeps of a picture once that is straightened: at least one. */
export function cropRect(frame: Frame | undefined, picture: Size): Rect {
  const { size } = new Straightening(picture, frame?.angle);
  if (!frame?.crop) return bounds(size);
  const [x, width] = span(frame.crop[0], frame.crop[2], size.width);
  const [y, height] = span(frame.crop[1], frame.crop[3], size.height);
  return { x, y, width, height };
}

/** The length is rounded by itself, so that a square stays one wherever it lies. */
function span(start: number, length: number, total: number): [number, number] {
  const pixels = clamp(Math.round(length * total), 1, total);
  return [Math.min(Math.round(start * total), total - pixels), pixels];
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

/** Whether the frame swaps rows and columns. */
export function isSideways(frame: Frame | undefined): boolean {
  return frame?.turn === 90 || frame?.turn === 270;
}
