// The photograph that is timed: one of the site's samples, mirrored again and again to any size.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../scripts/command.js';

/** The built package. It is loaded late, since the benchmark builds it first. */
export async function built() {
  const entry = new URL('../dist/package/index.js', import.meta.url).href;
  return /** @type {typeof import('../www/api/index.ts')} */ (await import(entry));
}

/**
 * @param {number} width
 * @param {number} height
 */
export async function photo(width, height) {
  const { decode } = await built();
  const sample = await decode(readFileSync(join(root, 'www/site/public/samples/dandelions.jpg')));
  const [from, to] = [new Uint32Array(sample.data.buffer), new Uint32Array(width * height)];
  /** @type {(at: number, length: number) => number} */
  const mirror = (at, length) => Math.min(at % (2 * length), 2 * length - 1 - (at % (2 * length)));
  for (let y = 0; y < height; y++) {
    const row = mirror(y, sample.height) * sample.width;
    for (let x = 0; x < width; x++) to[y * width + x] = from[row + mirror(x, sample.width)];
  }
  return { width, height, data: new Uint8ClampedArray(to.buffer) };
}
