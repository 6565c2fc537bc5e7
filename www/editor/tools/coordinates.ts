// Between a pane's CSS pixels and the fractions of the picture in which an edit is written.
import { clamp, roundToDecimals } from '../../core/numbers.ts';
import type { Point } from '../../core/rect.ts';
import type { Point as PicturePoint } from '../../edit/index.ts';
import type { ToolPane } from '../../viewer/tool.ts';

export type { PicturePoint };

/** Finer than a pixel of any photo, and short in a file or a link. */
const DECIMALS = 5;
/** How far outside the picture a pointer is followed, in the picture's own sides. */
const OUTSIDE = 1;

export function toPane({ matrix }: ToolPane, [x, y]: PicturePoint): Point {
  const point = matrix.transformPoint({ x, y });
  return { x: point.x, y: point.y };
}

export function toPicture({ matrix }: ToolPane, point: Point): PicturePoint {
  const { x, y } = matrix.inverse().transformPoint(point);
  return [tidy(clamp(x, -OUTSIDE, 1 + OUTSIDE)), tidy(clamp(y, -OUTSIDE, 1 + OUTSIDE))];
}

export function isInPane({ size }: ToolPane, { x, y }: Point): boolean {
  return x >= 0 && y >= 0 && x <= size.width && y <= size.height;
}

/** The picture's width and height in the pane, whichever way it is turned. */
export function sides({ matrix: { a, b, c, d } }: ToolPane): [number, number] {
  return [Math.hypot(a, b), Math.hypot(c, d)];
}

/** A length in the pane, as a fraction of a side of the picture that is `side` long there. */
export function toFraction(length: number, side: number): number {
  return clamp(tidy(length / side), 10 ** -DECIMALS, 1 + 2 * OUTSIDE);
}

export function tidy(fraction: number): number {
  return roundToDecimals(fraction, DECIMALS);
}
