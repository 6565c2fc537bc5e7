import { bitDepthOf, type Picture } from '../../core/picture.ts';
import { bounds, cover, type Rect, squares } from '../../core/rect.ts';
import type { Patch } from '../workers/kernel.ts';
import type { JobOptions, Run } from '../workers/pool.ts';
import { allocate, cut, paste } from './patches.ts';

/** Reducing is done in blocks of this side, so that no single copy holds up the page. */
const BLOCK = 768;

/** A picture with copies at a half, a quarter and so on: a draft costs the same at any size. */
export class Pyramid {
  readonly full: Patch;
  /** The coarsest first. */
  #levels: Patch[] = [];
  readonly #run: Run;

  constructor({ width, height, data }: Picture, run: Run) {
    this.full = { ...bounds({ width, height }), scale: 1, data };
    this.#run = run;
  }

  /** Adds the levels down to `scale`, a power of two, and returns the last. */
  async build(scale: number, options: JobOptions): Promise<Patch> {
    let level = this.full;
    while (level.scale < scale) {
      level = await this.read(cover(this.full, level.scale * 2), level.scale * 2, options);
      this.#levels.unshift(level);
    }
    // No level may cost over a byte for each pixel of the picture: the layers need the memory.
    const isLight = ({ data, scale }: Patch): boolean => 4 * data.BYTES_PER_ELEMENT <= scale ** 2;
    this.#levels = this.#levels.filter(isLight);
    return level;
  }

  /** A copy of `rect` of the picture reduced by the whole number `scale`. */
  async read(rect: Rect, scale: number, options: JobOptions): Promise<Patch> {
    const level = this.#levels.find((finer) => scale % finer.scale === 0) ?? this.full;
    const factor = scale / level.scale;
    if (factor === 1) return cut(level, rect);

    const patch = allocate(rect, bitDepthOf(level.data), scale);
    const reduceBlock = async ({ x, y, width, height }: Rect): Promise<void> => {
      const block = {
        x: x * factor,
        y: y * factor,
        width: width * factor,
        height: height * factor,
      };
      paste(await this.#run('reduce', () => [cut(level, block), factor], options), patch);
    };
    await Promise.all(squares(rect, Math.ceil(BLOCK / factor)).map(reduceBlock));
    return patch;
  }
}
