import { clamp } from './numbers.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Size {
  width: number;
  height: number;
}

export function between(left: number, top: number, right: number, bottom: number): Rect {
  return { x: left, y: top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) };
}

export function bounds({ width, height }: Size): Rect {
  return { x: 0, y: 0, width, height };
}

export function pixels({ width, height }: Size): number {
  return width * height;
}

export function totalPixels(sizes: readonly Size[]): number {
  return sizes.reduce((sum, size) => sum + pixels(size), 0);
}

export function intersect(a: Rect, b: Rect): Rect {
  return between(
    Math.max(a.x, b.x),
    Math.max(a.y, b.y),
    Math.min(a.x + a.width, b.x + b.width),
    Math.min(a.y + a.height, b.y + b.height),
  );
}

export function overlaps(a: Rect, b: Rect): boolean {
  return (
    Math.max(a.x, b.x) < Math.min(a.x + a.width, b.x + b.width) &&
    Math.max(a.y, b.y) < Math.min(a.y + a.height, b.y + b.height)
  );
}

export function contains(outer: Rect, inner: Rect): boolean {
  return (
    outer.x <= inner.x &&
    outer.y <= inner.y &&
    outer.x + outer.width >= inner.x + inner.width &&
    outer.y + outer.height >= inner.y + inner.height
  );
}

/** `rect` with a margin on every side. */
export function widen({ x, y, width, height }: Rect, margin: number): Rect {
  return between(x - margin, y - margin, x + width + margin, y + height + margin);
}

/** `rect` with a margin on every side, as far as a picture of `size` reaches. */
export function grow(rect: Rect, margin: number, size: Size): Rect {
  return intersect(widen(rect, margin), bounds(size));
}

/** The least rect that holds all of `rects`. */
export function union(rects: readonly Rect[]): Rect {
  return rects.reduce((a, b) =>
    between(
      Math.min(a.x, b.x),
      Math.min(a.y, b.y),
      Math.max(a.x + a.width, b.x + b.width),
      Math.max(a.y + a.height, b.y + b.height),
    ),
  );
}

/** The same part of a picture, after the picture is resized. It may cut through pixels. */
export function rescale({ x, y, width, height }: Rect, from: Size, to: Size): Rect {
  // Multiplying first keeps the picture's own edges exact.
  return between(
    (x * to.width) / from.width,
    (y * to.height) / from.height,
    ((x + width) * to.width) / from.width,
    ((y + height) * to.height) / from.height,
  );
}

/** The whole pixels that `rect` touches in the picture reduced by `scale`. */
export function cover({ x, y, width, height }: Rect, scale = 1): Rect {
  // A rounding error in a fractional rect must not add a row that lies outside the picture.
  const end = (edge: number): number => Math.ceil(edge / scale - 1e-9);
  return between(Math.floor(x / scale), Math.floor(y / scale), end(x + width), end(y + height));
}

/** The squares of a grid over `limit` that touch `part`, row by row. */
export function squares(limit: Rect, side: number, part: Rect = limit): Rect[] {
  const span = cover({ ...part, x: part.x - limit.x, y: part.y - limit.y }, side);
  const found: Rect[] = [];
  for (let row = span.y; row < span.y + span.height; row++) {
    for (let column = span.x; column < span.x + span.width; column++) {
      const [x, y] = [limit.x + column * side, limit.y + row * side];
      found.push(intersect({ x, y, width: side, height: side }, limit));
    }
  }
  return found;
}

/** The pixel at a point that is given in fractions. One outside the picture gives the nearest. */
export function pixelAt([x, y]: readonly [number, number], { width, height }: Size): Rect {
  const index = (at: number, side: number): number => clamp(Math.floor(at * side), 0, side - 1);
  return { x: index(x, width), y: index(y, height), width: 1, height: 1 };
}

export function middle({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** Names a rect in a key. */
export function rectKey({ x, y, width, height }: Rect): string {
  return `${x},${y},${width},${height}`;
}
