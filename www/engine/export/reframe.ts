// Reducing, turning and flipping a finished picture, a square at a time.
import type { BitDepth, ColourModel } from '../../core/picture.ts';
import {
  between,
  bounds,
  cover,
  pixels,
  type Rect,
  rescale,
  type Size,
  squares,
  widen,
} from '../../core/rect.ts';
import { type Frame, framedSize, isSideways } from '../../edit/index.ts';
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
  const { run, colour, bitDepth, signal, onAdvance } = options;
  const { longSide = Number.POSITIVE_INFINITY, turn = 0, flip = false } = frame;
  const framed = framedSize(frame, picture);
  const size = isSideways(frame) ? { width: framed.height, height: framed.width } : framed;

  const round = async (from: Patch, to: Size, isLast: boolean): Promise<Patch> => {
    const depth = isLast || bitDepth === 32 ? bitDepth : 16;
    const result = allocate(bounds(isLast ? framed : to), depth);
    const reduction = Math.max(from.width / to.width, from.height / to.height);
    const orientation = isLast ? { turns: turn / 90, flip } : { turns: 0, flip: false };
    const make = async (square: Rect): Promise<void> => {
      const read = cover(rescale(widen(square, reduction > 1 ? LOBES : 0), to, from));
      const { width, height } = square;
      const reframing = { area: rescale(square, to, from), width, height, ...orientation };
      const jobOptions = { priority: Priority.assembly, signal };
      const made = await run(
        'reframe',
        () => [cut(from, read), colour, reframing, depth],
        jobOptions,
      );
      paste({ ...made, ...orient(square, to, orientation) }, result);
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

/** Where a part of a picture of `size` comes to lie. */
function orient(rect: Rect, size: Size, { turns, flip }: { turns: number; flip: boolean }): Rect {
  const { x, y, width, height } = rect;
  if (turns > 0) {
    const turned = between(size.height - y - height, x, size.height - y, x + width);
    return orient(turned, { width: size.height, height: size.width }, { turns: turns - 1, flip });
  }
  return flip ? { ...rect, x: size.width - x - width } : rect;
}
