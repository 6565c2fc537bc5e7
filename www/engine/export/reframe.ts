// Straightening, reducing, turning and flipping a finished picture, a square at a time.
import type { BitDepth, ColourModel } from '../../core/picture.ts';
import {
  bounds,
  cover,
  grow,
  pixels,
  type Rect,
  rescale,
  type Size,
  squares,
  widen,
} from '../../core/rect.ts';
import {
  cropRect,
  type Frame,
  framedSize,
  isSideways,
  LOBES,
  type Matrix,
  multiply,
  orientation,
  Straightening,
  stretch,
  transformRect,
} from '../../edit/index.ts';
import type { Reframing } from '../generated.ts';
import { allocate, cut, paste } from '../graph/patches.ts';
import type { Patch } from '../workers/kernel.ts';
import type { Run } from '../workers/pool.ts';
import { Priority } from '../workers/priority.ts';

/** About the side of what one job reads. */
const BLOCK = 768;
/** A larger reduction goes in rounds, or one new pixel would need more than a block. */
const MOST_REDUCTION = 16;

export interface ReframeOptions {
  run: Run;
  colour: ColourModel | undefined;
  bitDepth: BitDepth;
  /** Whether 8 bits are dithered. */
  dither: boolean;
  signal: AbortSignal | undefined;
  /** Called with each further share of the work that is done. */
  onAdvance(share: number): void;
}

/** How many times smaller a frame makes its crop, along a side. */
export function reductionOf(frame: Frame, picture: Size): number {
  const { width, height } = cropRect(frame, picture);
  return Math.max(1, Math.max(width, height) / (frame.longSide ?? Number.POSITIVE_INFINITY));
}

/** @param part What the frame needs of a picture of `size`. */
export async function reframe(
  part: Patch,
  size: Size,
  frame: Frame,
  options: ReframeOptions,
): Promise<Patch> {
  const framed = framedSize(frame, size);
  const upright = isSideways(frame) ? { width: framed.height, height: framed.width } : framed;
  const { toPicture } = new Straightening(size, frame.angle);

  let from: Patch = { ...part, x: 0, y: 0 };
  let { onAdvance } = options;
  for (let left = reductionOf(frame, size); left > MOST_REDUCTION; left /= MOST_REDUCTION / 2) {
    // Half as much as it could, so that the next round has something left to do.
    const bitDepth = options.bitDepth === 32 ? 32 : 16;
    const to = cover(from, MOST_REDUCTION / 2);
    from = await resample(from, to, {}, undefined, { ...options, bitDepth, onAdvance });
    onAdvance = (): void => {};
  }
  const toCrop = stretch(bounds(upright), cropRect(frame, size));
  const warp = frame.angle ? multiply(stretch(part, from), multiply(toPicture, toCrop)) : undefined;
  return resample(from, upright, frame, warp, { ...options, onAdvance });
}

/**
 * A picture of size `to`, which is then turned and flipped.
 *
 * @param warp Where its pixels lie in `from`, unless it shows all of that.
 */
async function resample(
  from: Patch,
  to: Size,
  { turn, flip }: Frame,
  warp: Matrix | undefined,
  { run, colour, bitDepth, dither, signal, onAdvance }: ReframeOptions,
): Promise<Patch> {
  const matrix = orientation({ turn, flip }, to);
  const result = allocate(transformRect(bounds(to), matrix), bitDepth);
  const reduction = warp
    ? Math.max(Math.hypot(warp.a, warp.b), Math.hypot(warp.c, warp.d))
    : Math.max(from.width / to.width, from.height / to.height);
  const make = async (square: Rect): Promise<void> => {
    const { width, height } = square;
    const read = warp
      ? grow(cover(transformRect(square, warp)), Math.ceil(LOBES * reduction), from)
      : cover(rescale(widen(square, reduction > 1 ? LOBES : 0), to, from));
    const reframing: Reframing = {
      from: warp
        ? { warp: multiply(warp, stretch(bounds(square), square)) }
        : { area: rescale(square, to, from) },
      width,
      height,
      right: [matrix.a, matrix.b],
      down: [matrix.c, matrix.d],
    };
    const made = await run(
      'reframe',
      () => [cut(from, read), colour, reframing, bitDepth, dither],
      { priority: Priority.assembly, signal },
    );
    paste({ ...made, ...transformRect(square, matrix) }, result);
    onAdvance(pixels(square) / pixels(to));
  };
  await Promise.all(squares(bounds(to), Math.ceil(BLOCK / reduction)).map(make));
  return result;
}
