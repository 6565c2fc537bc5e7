// Measuring a photo at full size, on small squares of it.
import { between, type Rect, type Size } from '../core/rect.ts';

/** `count` squares each way, of `side` pixels, spread evenly over a picture. */
export function sampleAreas(
  { width, height }: Size,
  { count, side }: { count: number; side: number },
): Rect[] {
  const spans = (length: number): [number, number][] =>
    Array.from({ length: count }, (_, index) => {
      const start = Math.max(0, Math.floor((length * (index + 0.5)) / count - side / 2));
      return [start, Math.min(length, start + side)];
    });
  return spans(height).flatMap(([top, bottom]) =>
    spans(width).map(([left, right]) => between(left, top, right, bottom)),
  );
}

export function squaredError(results: ImageData[], inputs: ImageData[]): number {
  let sum = 0;
  for (const [index, { data }] of results.entries()) {
    const input = inputs[index].data;
    for (let at = 0; at < data.length; at++) sum += (data[at] - input[at]) ** 2;
  }
  return sum;
}
