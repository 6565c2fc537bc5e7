// Reducing, turning and flipping a finished picture, a square at a time.
import type { BitDepth, ColourModel } from '../../core/picture.ts';
import {
  bounds,
  cover,
  pixels,
  type Rect,
  rescale,
  type Size,
  squares,
  widen,
} from '../../core/rect.ts';
import {
  type Frame,
  framedSize,
  isSideways,
  orientation,
  transformRect,
} from '../../edit/index.ts';
import type { Reframing } from '../generated.ts';
import { allocate, cut, paste } from '../graph/patches.ts';
import type { Patch } from '../workers/kernel.ts';
import type { Run } from '../workers/pool.ts';
import { Priority } from '../workers/priority.ts';

/** About the side of what one job reads. */
const BLOCK = 768;
/** How many new pixels the kernel's filter reaches to each side. */
const LOBES = 3;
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

/** Whether a frame makes a cropped picture smaller. */
export function reduces(frame: Frame, size: Size): boolean {
  return (frame.longSide ?? Number.POSITIVE_INFINITY) < Math.max(size.width, size.height);
}

/** All of a frame but its crop. The picture must start at the origin. */
export async function reframe(
  picture: Patch,
  { crop: _crop, ...frame }: Frame,
  options: ReframeOptions,
): Promise<Patch> {
  const { run, colour, bitDepth, dither, signal, onAdvance } = options;
  const { longSide = Number.POSITIVE_INFINITY } = frame;
  const framed = framedSize(frame, picture);
  const size = isSideways(frame) ? { width: framed.height, height: framed.width } : framed;

  const round = async (from: Patch, to: Size, isLast: boolean): Promise<Patch> => {
    const depth = isLast || bitDepth === 32 ? bitDepth : 16;
    const result = allocate(bounds(isLast ? framed : to), depth);
    const reduction = Math.max(from.width / to.width, from.height / to.height);
    const matrix = orientation(isLast ? frame : {}, to);
    const make = async (square: Rect): Promise<void> => {
      const read = cover(rescale(widen(square, reduction > 1 ? LOBES : 0), to, from));
      const { width, height } = square;
      const area = rescale(square, to, from);
      const reframing: Reframing = {
        area,
        width,
        height,
        right: [matrix.a, matrix.b],
        down: [matrix.c, matrix.d],
      };
      const jobOptions = { priority: Priority.assembly, signal };
      const made = await run(
        'reframe',
        () => [cut(from, read), colour, reframing, depth, dither],
        jobOptions,
      );
      paste({ ...made, ...transformRect(square, matrix) }, result);
      if (from === picture) onAdvance(pixels(square) / pixels(to));
    };
    await Promise.all(squares(bounds(to), Math.ceil(BLOCK / reduction)).map(make));
    return result;
  };

  let reduced = picture;
  while (Math.max(reduced.width, reduced.height) > longSide * MOST_REDUCTION) {
    // Half as much as it could, so that the next round has something left to do.
    const smaller = cover(reduced, MOST_REDUCTION / 2);
    reduced = await round(reduced, smaller, false);
  }
  return round(reduced, size, true);
}
