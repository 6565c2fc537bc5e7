// Where a picture's noise is measured. A reduced copy has lost most of it, so these are full size.
import type { Rect, Size } from '../../core/rect.ts';
import type { Quality } from '../workers/kernel.ts';

/** Large enough to hold several blocks of the filter when it is reduced by four. */
const SIDE = 96;
/** How many lie along each side: 0.75 MP in all, or for a draft, what one can solve in time. */
const COUNTS: Record<Quality, number> = { final: 9, draft: 4 };

/** Squares spread evenly over the picture. Along a short side, they join into one. */
export function noiseSamples(picture: Size, quality: Quality): Rect[] {
  const columns = spans(picture.width, COUNTS[quality]);
  return spans(picture.height, COUNTS[quality]).flatMap(([y, height]) =>
    columns.map(([x, width]) => ({ x, y, width, height })),
  );
}

function spans(length: number, count: number): [start: number, length: number][] {
  if (length <= count * SIDE) return [[0, length]];
  const start = (index: number): number => Math.floor(((index + 0.5) * length) / count - SIDE / 2);
  return Array.from({ length: count }, (_, index) => [start(index), SIDE]);
}
