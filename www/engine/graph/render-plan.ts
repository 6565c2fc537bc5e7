import { throwIfAborted } from '../../core/abort.ts';
import { cover, pixels, type Rect } from '../../core/rect.ts';
import type { ResolvedStep } from '../../edit/index.ts';
import type { JobInput } from '../workers/jobs.ts';
import type { EditView, Output, Patch } from '../workers/kernel.ts';
import type { JobOptions } from '../workers/pool.ts';
import { type Aim, Chain, type RenderContext, type RenderSource, type Route } from './chain.ts';
import { fingerprint } from './fingerprint.ts';
import type { Tile, Watcher } from './tile-cache.ts';

/** Solving a pixel takes roughly as long as composing this many. It only shapes progress bars. */
const SOLVE_COST = 8;
/** More small repairs than this take longer than a draft. */
const MOST_REPAIRS = 4;

/** What to make of a picture: some views of it under some steps. */
export interface RenderRequest {
  steps: readonly ResolvedStep[];
  /** The step that views other than the original and the result are of. */
  selected: number;
  views: readonly EditView[];
}

export interface PlanOptions {
  priority(tile: Rect): number;
  onProgress?(): void;
  /**
   * Only this part will be asked for, and only once. Its tiles are let go as soon as they have been
   * used. Otherwise every layer of every step is kept.
   */
  once?: Rect;
}

/**
 * A picture as a request wants it. On the full-size source it is the true one: the preview and the export
 * both cut their pixels from it, which is why they agree. Call `release` when done.
 */
export class RenderPlan {
  readonly #context: RenderContext;
  readonly #source: RenderSource;
  readonly #views: readonly EditView[];
  readonly #chain: Chain;
  readonly #aim: Aim;
  /** The tiles that are wanted, and how many pixels of each are left to solve. */
  readonly #left = new Map<string, number>();
  readonly #wanted: Tile[];
  readonly #watcher: Watcher;
  readonly #letGo: () => void;

  constructor(
    context: RenderContext,
    source: RenderSource,
    request: RenderRequest,
    options: PlanOptions,
  ) {
    const { cache, patch } = source;
    const chain = new Chain(context, source, request.steps);
    this.#context = context;
    this.#source = source;
    this.#views = request.views;
    this.#chain = chain;
    this.#aim = aimOf(request);

    const keeps = !options.once && needsLayers(request);
    const kept = keeps ? chain.steps.map((_, index) => chain.layers(index).flat()) : [];
    this.#letGo = cache.hold(kept.flat());
    // What lies outside a mask is solved too, so that a stroke finds it ready.
    const ahead = kept.filter((_, index) => chain.steps[index].amount > 0).flat();
    this.#wanted = this.#unsolved([...this.#route(options.once ?? cover(patch)).tiles, ...ahead]);

    const note = (tile: Tile, progress: number): void => {
      this.#left.set(tile.key, pixels(tile.rect) * (1 - progress));
    };
    for (const tile of this.#wanted) note(tile, cache.progress(tile));
    this.#watcher = {
      priority: ({ key, rect }) =>
        this.#left.has(key) ? options.priority(rect) : Number.POSITIVE_INFINITY,
      onProgress: (tile, fraction) => {
        if (!this.#left.has(tile.key)) return;
        note(tile, fraction);
        options.onProgress?.();
      },
    };
    cache.watchers.add(this.#watcher);
  }

  /** The solving that is left, counted in pixels composed. */
  get workLeft(): number {
    let left = 0;
    for (const count of this.#left.values()) left += count;
    return SOLVE_COST * left;
  }

  /** Whether the result is linear light. */
  get keepsRange(): boolean {
    return this.#context.scene.hdr && !this.#chain.steps.some(({ flattens }) => flattens);
  }

  /** Names what `crop` shows. A change elsewhere in the picture leaves it as it is. */
  fingerprint(crop: Rect): string {
    return fingerprint(this.#route(crop).key, ...this.#views);
  }

  /** Whether `crop` can be composed at once, or after a few small repairs. */
  isReady(crop: Rect): boolean {
    const unsolved = this.#unsolved(this.#route(crop).tiles);
    return unsolved.length <= MOST_REPAIRS && unsolved.every(({ isBrief }) => isBrief);
  }

  async solveAll(signal: AbortSignal): Promise<void> {
    await this.#source.cache.obtain(this.#wanted, signal);
  }

  /** Renders `crop` in each view, as soon as its tiles are solved. */
  async compose(crop: Rect, output: Output, options: JobOptions): Promise<Patch[]> {
    throwIfAborted(options.signal);
    const route = this.#route(crop);
    const shown = route.visits.findIndex(({ isShown }) => isShown);
    const feed = await this.#chain.feed(route, options.signal);
    const input = (): JobInput<'compose'> => {
      const fed = feed();
      // With no step to look at, the panes show one that does nothing.
      if (shown < 0)
        fed.passes.unshift({ scene: fed.scene, amount: 0, mask: undefined, layers: [] });
      return [fed, crop, Math.max(0, shown), [...this.#views], output];
    };
    return this.#context.run('compose', input, options);
  }

  release(): void {
    this.#source.cache.watchers.delete(this.#watcher);
    this.#letGo();
  }

  #route(crop: Rect): Route {
    return this.#chain.route(crop, this.#aim);
  }

  /** Those of `tiles` that are not solved, and of the tiles that these wait for in turn. */
  #unsolved(tiles: readonly Tile[]): Tile[] {
    const isUnsolved = (tile: Tile): boolean => this.#source.cache.progress(tile) < 1;
    const found = new Set(tiles.filter(isUnsolved));
    for (const { inputs } of found) for (const input of inputs.filter(isUnsolved)) found.add(input);
    return [...found];
  }
}

/** Whether a request is made from layers, and not only of the picture's own pixels and a mask. */
export function needsLayers(request: RenderRequest): boolean {
  const { results, shown } = aimOf(request);
  return results > 0 || Boolean(shown?.layers);
}

function aimOf({ steps, selected, views }: RenderRequest): Aim {
  const own = views.filter((view) => view !== 'original' && view !== 'result');
  const layers = own.some((view) => view !== 'mask' && view !== 'input');
  const isShown = own.length > 0 && selected in steps;
  const before = isShown && own.some((view) => view !== 'mask') ? selected : 0;
  return {
    results: views.includes('result') ? steps.length : before,
    shown: isShown ? { index: selected, layers, mask: own.includes('mask') } : undefined,
  };
}
