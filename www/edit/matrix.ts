// The little of `DOMMatrix` that the engine needs, which runs in Node too.
import { between, type Rect } from '../core/rect.ts';

/** Takes (x, y) to (a x + c y + e, b x + d y + f). */
export type Matrix = Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', number>;

/** What `inner` and then `outer` do. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  const { a, b, c, d, e, f } = outer;
  return {
    a: a * inner.a + c * inner.b,
    b: b * inner.a + d * inner.b,
    c: a * inner.c + c * inner.d,
    d: b * inner.c + d * inner.d,
    e: a * inner.e + c * inner.f + e,
    f: b * inner.e + d * inner.f + f,
  };
}

/** Lays one rect on another. */
export function stretch(from: Rect, to: Rect): Matrix {
  const [a, d] = [to.width / from.width, to.height / from.height];
  return { a, b: 0, c: 0, d, e: to.x - a * from.x, f: to.y - d * from.y };
}

/** The least upright rect that holds what the matrix makes of one. */
export function transformRect({ x, y, width, height }: Rect, { a, b, c, d, e, f }: Matrix): Rect {
  const reach = (start: number, across: number, down: number): [number, number] => [
    start + Math.min(0, across) + Math.min(0, down),
    start + Math.max(0, across) + Math.max(0, down),
  ];
  const [left, right] = reach(a * x + c * y + e, a * width, c * height);
  const [top, bottom] = reach(b * x + d * y + f, b * width, d * height);
  return between(left, top, right, bottom);
}
