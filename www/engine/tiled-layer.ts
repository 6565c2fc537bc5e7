import type { Rect } from '../core/rect.ts';
import { overlaps, pixels } from '../core/rect.ts';
import type { Layer } from './kernel.ts';
import type { JobOptions } from './pool.ts';

/** Somebody who needs a layer. */
export interface Holder {
  priority(tile: Rect): number;
  onProgress?(): void;
}

interface Tile {
  rect: Rect;
  progress: number;
  solving?: Promise<Layer> | undefined;
  solved?: Layer;
}

type Solve = (tile: Rect, options: JobOptions) => Promise<Layer>;

/** One full-size detail layer. Its tiles are solved on demand, once, while anybody holds it. */
export class TiledLayer {
  readonly #tiles: Tile[];
  readonly #solve: Solve;
  readonly #holders = new Set<Holder>();
  #wanted = new AbortController();

  constructor(grid: readonly Rect[], solve: Solve) {
    this.#tiles = grid.map((rect) => ({ rect, progress: 0 }));
    this.#solve = solve;
  }

  get isHeld(): boolean {
    return this.#holders.size > 0;
  }

  get bytes(): number {
    return this.#tiles.reduce((sum, { solved }) => sum + (solved?.data.byteLength ?? 0), 0);
  }

  get unsolvedPixels(): number {
    return this.#tiles.reduce((sum, { rect, progress }) => sum + pixels(rect) * (1 - progress), 0);
  }

  hold(holder: Holder): void {
    this.#holders.add(holder);
  }

  release(holder: Holder): void {
    this.#holders.delete(holder);
    if (this.isHeld) return;
    this.#wanted.abort();
    this.#wanted = new AbortController();
    for (const tile of this.#tiles) if (!tile.solved) forget(tile);
  }

  isSolved(rect: Rect): boolean {
    return this.#touching(rect).every(({ solved }) => solved);
  }

  /** The tiles that touch `rect`, in grid order. */
  tiles(rect: Rect): Promise<Layer[]> {
    return Promise.all(this.#touching(rect).map((tile) => (tile.solving ??= this.#start(tile))));
  }

  #touching(rect: Rect): Tile[] {
    return this.#tiles.filter((tile) => overlaps(tile.rect, rect));
  }

  async #start(tile: Tile): Promise<Layer> {
    const { signal } = this.#wanted;
    const onProgress = (fraction: number): void => {
      if (signal.aborted) return;
      tile.progress = fraction;
      for (const holder of this.#holders) holder.onProgress?.();
    };
    const priority = (): number =>
      Math.min(...Array.from(this.#holders, (holder) => holder.priority(tile.rect)));
    try {
      const layer = await this.#solve(tile.rect, { priority, signal, onProgress });
      if (!signal.aborted) tile.solved = layer;
      onProgress(1);
      return layer;
    } catch (error) {
      // After an abort the tile may already be on its way again, for a new holder.
      if (!signal.aborted) forget(tile);
      throw error;
    }
  }
}

function forget(tile: Tile): void {
  tile.solving = undefined;
  tile.progress = 0;
}
