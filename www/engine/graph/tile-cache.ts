import { unlessAborted } from '../../core/abort.ts';
import type { Rect } from '../../core/rect.ts';
import type { LayerTile } from '../workers/kernel.ts';
import type { JobOptions } from '../workers/pool.ts';
import { Priority } from '../workers/priority.ts';

/** A part of a layer that is solved in one go. */
export interface Tile {
  /** Names all that it depends on: equal keys mean equal layers. */
  key: string;
  rect: Rect;
  /** A small repair, which is not worth a draft. */
  isBrief: boolean;
  /** The tiles of earlier steps that its input is made from. */
  inputs: readonly Tile[];
  solve(options: JobOptions): Promise<LayerTile>;
}

/** Somebody who waits for tiles. */
export interface Watcher {
  /** Infinite for a tile that is of no interest. */
  priority(tile: Tile): number;
  onProgress(tile: Tile, fraction: number): void;
}

interface Entry {
  holds: number;
  wanted: AbortController;
  progress: number;
  solving?: Promise<LayerTile> | undefined;
  solved?: LayerTile;
}

/** Tiles by key. Each is solved on demand, once, and kept while anybody holds it. */
export class TileCache {
  readonly watchers = new Set<Watcher>();
  readonly #entries = new Map<string, Entry>();
  /** The size of each solved tile that nobody holds, in the order in which they were let go. */
  readonly #spare = new Map<string, number>();
  /** How many more bytes of those may be kept. */
  #room: number;

  constructor(spareBytes: number) {
    this.#room = spareBytes;
  }

  /** 1 once it is solved. */
  progress({ key }: Tile): number {
    return this.#entries.get(key)?.progress ?? 0;
  }

  /** Keeps the tiles, and any work on them going, until the returned function is called. */
  hold(tiles: readonly Tile[]): () => void {
    const keys = tiles.map(({ key }) => key);
    for (const key of keys) {
      const entry = this.#entries.get(key) ?? {
        holds: 0,
        wanted: new AbortController(),
        progress: 0,
      };
      entry.holds++;
      this.#entries.set(key, entry);
      this.#takeFromSpare(key);
    }
    return () => {
      for (const key of keys.splice(0)) this.#release(key);
    };
  }

  /** The layer of each tile. */
  async obtain(tiles: readonly Tile[], signal?: AbortSignal): Promise<Map<Tile, LayerTile>> {
    const release = this.hold(tiles);
    const solve = async (tile: Tile): Promise<[Tile, LayerTile]> => {
      const entry = this.#entries.get(tile.key) as Entry;
      entry.solving ??= this.#solve(tile, entry);
      return [tile, await entry.solving];
    };
    try {
      return new Map(await unlessAborted(Promise.all(tiles.map(solve)), signal));
    } finally {
      release();
    }
  }

  async #solve(tile: Tile, entry: Entry): Promise<LayerTile> {
    const { signal } = entry.wanted;
    const report = (fraction: number): void => {
      if (signal.aborted) return;
      entry.progress = fraction;
      for (const watcher of this.watchers) watcher.onProgress(tile, fraction);
    };
    const priority = (): number => {
      let lowest: number = tile.isBrief ? Priority.display : Priority.unwatched;
      for (const watcher of this.watchers) lowest = Math.min(lowest, watcher.priority(tile));
      return lowest;
    };
    try {
      entry.solved = await tile.solve({ priority, signal, onProgress: report });
      report(1);
      return entry.solved;
    } catch (error) {
      [entry.solving, entry.progress] = [undefined, 0];
      throw error;
    }
  }

  #release(key: string): void {
    const entry = this.#entries.get(key) as Entry;
    if (--entry.holds > 0) return;
    if (!entry.solved) {
      this.#entries.delete(key);
      entry.wanted.abort();
      return;
    }
    this.#spare.set(key, entry.solved.data.byteLength);
    this.#room -= entry.solved.data.byteLength;
    for (const oldest of this.#spare.keys()) {
      if (this.#room >= 0) break;
      this.#takeFromSpare(oldest);
      this.#entries.delete(oldest);
    }
  }

  #takeFromSpare(key: string): void {
    this.#room += this.#spare.get(key) ?? 0;
    this.#spare.delete(key);
  }
}
