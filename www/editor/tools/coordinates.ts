// Between a pane's CSS pixels and the fractions of the picture in which an edit is written.
import { clamp, FRACTION_DECIMALS, roundFraction } from '../../core/numbers.ts';
import type { Point } from '../../core/rect.ts';
import type { PicturePoint } from '../../edit/index.ts';
import type { ToolPane } from '../../viewer/tool.ts';

/** How far outside the picture a pointer is followed, in the picture's own sides. */
const OUTSIDE = 1;

export function toPane({ matrix }: ToolPane, [x, y]: PicturePoint): Point {
  const point = matrix.transformPoint({ x, y });
  return { x: point.x, y: point.y };
}

export function toPicture({ matrix }: ToolPane, point: Point): PicturePoint {
  const { x, y } = matrix.inverse().transformPoint(point);
  return [
    roundFraction(clamp(x, -OUTSIDE, 1 + OUTSIDE)),
    roundFraction(clamp(y, -OUTSIDE, 1 + OUTSIDE)),
  ];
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
  return clamp(roundFraction(length / side), 1 / 10 ** FRACTION_DECIMALS, 1 + 2 * OUTSIDE);
}
