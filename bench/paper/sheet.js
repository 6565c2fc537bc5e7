// Pictures side by side, as a figure of the docs.
import { writeFile } from 'node:fs/promises';
import { encode } from 'semisparse';

export const FIGURES = new URL('../../docs/figures/', import.meta.url);
const GAP = 6;

/**
 * Saves a grid of pictures that are all of one size.
 * @param {string} name
 * @param {number} columns
 * @param {import('semisparse').Picture[]} cells
 */
export async function saveSheet(name, columns, cells) {
  const [across, down, stride] = [cells[0].width + GAP, cells[0].height + GAP, 4 * cells[0].width];
  const [width, height] = [columns * across - GAP, (cells.length / columns) * down - GAP];
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (const [index, cell] of cells.entries()) {
    const corner = Math.floor(index / columns) * down * width + (index % columns) * across;
    const bytes =
      cell.data instanceof Uint16Array ? cell.data.map((level) => level >> 8) : cell.data;
    for (let y = 0; y < cell.height; y++) {
      data.set(bytes.subarray(y * stride, (y + 1) * stride), 4 * (corner + y * width));
    }
  }
  const file = await encode({ width, height, data }, { format: 'jpeg', quality: 92 });
  await writeFile(new URL(`${name}.jpg`, FIGURES), file);
}
