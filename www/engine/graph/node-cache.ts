import { throwIfAborted, unlessAborted } from '../../core/abort.ts';
import type { Samples } from '../../core/picture.ts';
import { type JobOptions, priorityOf } from '../workers/pool.ts';
import { Priority } from '../workers/priority.ts';

interface Data {
  data: Samples;
}

/** Something that is made in one go: a tile of a layer, a cell of a mask or a snapshot, a measure. */
export interface GraphNode<Result extends Data = Data> {
  /** Names all that it depends on: equal keys mean equal results. */
  key: string;
  /** It is quickly made again, and so is not kept once nobody holds it. */
  isTransient?: boolean;
  make(options: JobOptions): Promise<Result>;
}

type Named = Pick<GraphNode, 'key'>;

/** Somebody who cares when nodes are made. */
export interface Watcher {
  /** Infinite for a node that is of no interest. */
  priority(key: string): number;
  onProgress?(key: string, fraction: number): void;
}

interface Entry {
  holds: number;
  progress: number;
  /** Those who wait for it, and lend it their priority. */
  waiters?: Set<JobOptions>;
  wanted?: AbortController;
  making?: Promise<Data> | undefined;
  made?: Data;
}

/** Results by key. Each is made on demand, once, and kept while anybody holds it. */
export class NodeCache {
  readonly watchers = new Set<Watcher>();
  readonly #entries = new Map<string, Entry>();
  /** The size of each result that nobody holds, in the order in which they were let go. */
  readonly #spare = new Map<string, number>();
  /** How many more bytes of those may be kept. */
  #room: number;

  /** @param priority For all of its nodes, if no watcher is to give them theirs. */
  constructor(spareBytes: number, priority?: number) {
    this.#room = spareBytes;
    if (priority !== undefined) this.watchers.add({ priority: () => priority });
  }

  /** Whether it is held or kept. */
  has({ key }: Named): boolean {
    return this.#entries.has(key);
  }

  /** Whether it is made, or on its way. */
  isStarted({ key }: Named): boolean {
    return this.#entries.get(key)?.making !== undefined;
  }

  /** 1 once it is made. */
  progress({ key }: Named): number {
    return this.#entries.get(key)?.progress ?? 0;
  }

  /** Keeps the nodes, and any work on them going, until the returned function is called. */
  hold(nodes: readonly GraphNode[]): () => void {
    const held = [...nodes];
    for (const { key } of held) {
      const entry = this.#entries.get(key) ?? { holds: 0, progress: 0 };
      if (entry.holds++ > 0) continue;
      this.#entries.set(key, entry);
      this.#takeFromSpare(key);
    }
    return () => {
      for (const node of held.splice(0)) this.#release(node);
    };
  }

  /** The result of each node. With a priority, they are made no later than that says. */
  async obtain<Result extends Data>(
    nodes: readonly GraphNode<Result>[],
    { signal, priority }: Partial<JobOptions>,
  ): Promise<Result[]> {
    const release = this.hold(nodes);
    const entries = nodes.map(({ key }) => this.#entries.get(key) as Entry);
    const waiter = priority === undefined ? undefined : { priority };
    try {
      throwIfAborted(signal);
      const results = entries.map((entry, index) => {
        if (waiter && !entry.made) entry.waiters = (entry.waiters ?? new Set()).add(waiter);
        entry.making ??= this.#make(nodes[index], entry);
        return entry.making as Promise<Result>;
      });
      return await unlessAborted(Promise.all(results), signal);
    } finally {
      if (waiter) for (const { waiters } of entries) waiters?.delete(waiter);
      release();
    }
  }

  async #make({ key, make }: GraphNode, entry: Entry): Promise<Data> {
    entry.wanted = new AbortController();
    const { signal } = entry.wanted;
    const report = (fraction: number): void => {
      if (signal.aborted) return;
      entry.progress = fraction;
      for (const watcher of this.watchers) watcher.onProgress?.(key, fraction);
    };
    const priority = (): number => {
      let lowest: number = Priority.unwatched;
      for (const watcher of this.watchers) lowest = Math.min(lowest, watcher.priority(key));
      for (const waiter of entry.waiters ?? []) lowest = Math.min(lowest, priorityOf(waiter));
      return lowest;
    };
    try {
      entry.made = await make({ priority, signal, onProgress: report });
      report(1);
      return entry.made;
    } catch (error) {
      [entry.making, entry.progress] = [undefined, 0];
      // What it had asked for may still be under way.
      entry.wanted.abort();
      throw error;
    }
  }

  #release({ key, isTransient }: GraphNode): void {
    const entry = this.#entries.get(key) as Entry;
    if (--entry.holds > 0) return;
    if (!entry.made || isTransient) {
      this.#entries.delete(key);
      if (!entry.made) entry.wanted?.abort();
      return;
    }
    this.#spare.set(key, entry.made.data.byteLength);
    this.#room -= entry.made.data.byteLength;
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
