// Which of a mask's shapes matter where. A new stroke costs the same however many came before it.

import { fingerprint } from '../../core/fingerprint.ts';
import { between, overlaps, type Rect, rectKey, squares } from '../../core/rect.ts';
import type { PlacedShape } from './placed-shapes.ts';

/** The side of the cells in which masks and snapshots are made. */
export const CELL_SIDE = 512;

/** A cell of a mask, as it is after one of the shapes that touch it. */
export interface MaskCell {
  rect: Rect;
  shape: PlacedShape;
  /** As it was before that shape, unless it was empty. */
  before: MaskCell | undefined;
  /** How many shapes have touched it. */
  count: number;
  /** Names the cell and all of them. */
  key: string;
}

/** A mask on a patch, by cells. It never changes: one more shape gives another grid. */
export class MaskGrid {
  readonly #rects: readonly Rect[];
  readonly #scale: number;
  /** For each of the rects, unless it is empty. */
  readonly #cells: readonly (MaskCell | undefined)[];
  readonly #next = new WeakMap<PlacedShape, MaskGrid>();

  /** For `area` of the picture reduced by `scale`. */
  static empty(area: Rect, scale: number): MaskGrid {
    return new MaskGrid(squares(area, CELL_SIDE), scale, []);
  }

  private constructor(rects: readonly Rect[], scale: number, cells: (MaskCell | undefined)[]) {
    this.#rects = rects;
    this.#scale = scale;
    this.#cells = cells;
  }

  /** Those that are not empty. */
  get cells(): MaskCell[] {
    return this.#cells.filter((cell) => cell !== undefined);
  }

  with(shape: PlacedShape): MaskGrid {
    const known = this.#next.get(shape);
    if (known) return known;
    const { mode } = shape.shape;
    const cells = this.#rects.map((rect, index) => {
      const before = this.#cells[index];
      if (!before && mode !== 'add') return undefined;
      if (!shape.touches(this.#area(rect))) return mode === 'intersect' ? undefined : before;
      const key = fingerprint(before?.key ?? `${rectKey(rect)} ${this.#scale}`, shape.key);
      return { rect, shape, before, count: (before?.count ?? 0) + 1, key };
    });
    const grid = new MaskGrid(this.#rects, this.#scale, cells);
    this.#next.set(shape, grid);
    return grid;
  }

  /**
   * The cells that cover anything of `rect`, and a key for what they cover of it. A later shape
   * that does not touch the rect leaves the key as it is.
   */
  over(rect: Rect): { cells: MaskCell[]; key: string } {
    const area = this.#area(rect);
    const [cells, keys]: [MaskCell[], string[]] = [[], []];
    for (const cell of this.#cells) {
      const last = cell && overlaps(cell.rect, rect) && lastToTouch(cell, area);
      if (!last) continue;
      cells.push(cell);
      keys.push(last.key);
    }
    return { cells, key: fingerprint(...keys) };
  }

  /** At full size, with a pixel to spare for the rim of a shape. */
  #area({ x, y, width, height }: Rect): Rect {
    const scale = this.#scale;
    return between(
      (x - 1) * scale,
      (y - 1) * scale,
      (x + width + 1) * scale,
      (y + height + 1) * scale,
    );
  }
}

/** The cell as it is after the last shape that touches `area`. None, if it is empty there. */
function lastToTouch(newest: MaskCell, area: Rect): MaskCell | undefined {
  let last: MaskCell | undefined;
  for (let cell: MaskCell | undefined = newest; cell; cell = cell.before) {
    const { mode } = cell.shape.shape;
    if (cell.shape.touches(area)) {
      last ??= cell;
      if (mode === 'add') return last;
    } else if (mode === 'intersect') {
      break;
    }
  }
  return undefined;
}
