import { fingerprint } from '../../core/fingerprint.ts';
import { cover, pixels, type Rect } from '../../core/rect.ts';
import type { ResolvedStep } from '../../edit/index.ts';
import { timeSlice } from '../workers/event-loop.ts';
import type { JobInput } from '../workers/jobs.ts';
import type { EditView, Output, Patch } from '../workers/kernel.ts';
import type { JobOptions } from '../workers/pool.ts';
import { gather, type TileNode } from './gather.ts';
import { isNearlyDrawn, nodesToKeep } from './mask-nodes.ts';
import type { GraphNode, Watcher } from './node-cache.ts';
import type { RenderTarget, StepGraph } from './step-graph.ts';

/** Solving a pixel takes roughly as long as composing this many. It only shapes progress bars. */
const SOLVE_COST = 8;
/** More small repairs than this take longer than a draft. */
const MOST_REPAIRS = 4;
/** After more steps than this, the selected step's input is worth its 12 bytes a pixel. */
const FEW_STEPS = 2;

/** What to make of a picture: some views of it under some steps. */
export interface RenderRequest {
  steps: readonly ResolvedStep[];
  /** The step that views other than the original and the result are of. */
  selected: number;
  views: readonly EditView[];
}

export interface PlanOptions {
  priority(tile: TileNode): number;
  onProgress?(): void;
  /**
   * Only this part will be asked for, and only once. Its tiles are let go as soon as they have been
   * used. Otherwise all is kept that makes the next change quick.
   */
  once?: Rect;
}

/**
 * The work that a request takes. On the full-size source its result is the true one: the preview
 * and the export both cut their pixels from it, which is why they agree. Call `release` when done.
 */
export class RenderPlan {
  readonly #graph: StepGraph;
  readonly #views: readonly EditView[];
  readonly #target: RenderTarget;
  /** The tiles that were not solved, in batches from the last step back. */
  readonly #wanted: TileNode[][];
  #pixelsLeft = 0;
  readonly #watcher: Watcher;
  readonly #letGo: () => void;

  /** @param graph Of the request's steps. */
  constructor(graph: StepGraph, request: RenderRequest, options: PlanOptions) {
    const { cache, patch } = graph.source;
    this.#graph = graph;
    this.#views = request.views;
    this.#target = targetOf(request);

    const keepsLayers = !options.once && needsLayers(request);
    const layers = keepsLayers ? graph.steps.map((_, index) => graph.layers(index).flat()) : [];
    const masks = options.once ? [] : this.#masksToKeep();
    const input = keepsLayers ? this.#inputToKeep(request.selected) : [];
    this.#letGo = cache.hold([...layers.flat(), ...masks, ...input]);

    // What lies outside a mask is solved too, so that a stroke finds it ready.
    const isUsed = (index: number): boolean =>
      graph.steps[index].amount > 0 ||
      (index === request.selected && Boolean(this.#target.shown?.layers));
    this.#wanted = keepsLayers
      ? layers
          .filter((_, index) => isUsed(index))
          .map((tiles) => tiles.filter(this.#isUnsolved))
          .reverse()
      : [this.#unsolved(options.once ?? cover(patch))];

    const watched = new Map(this.#wanted.flat().map((tile) => [tile.key, { tile, left: 0 }]));
    const note = (key: string, progress: number): boolean => {
      const entry = watched.get(key);
      if (!entry) return false;
      const left = Math.ceil(pixels(entry.tile.rect) * (1 - progress));
      this.#pixelsLeft += left - entry.left;
      entry.left = left;
      return true;
    };
    for (const { tile } of watched.values()) note(tile.key, cache.progress(tile));
    this.#watcher = {
      priority: (key) => {
        const entry = watched.get(key);
        return entry ? options.priority(entry.tile) : Number.POSITIVE_INFINITY;
      },
      onProgress: (key, fraction) => {
        if (note(key, fraction)) options.onProgress?.();
      },
    };
    cache.watchers.add(this.#watcher);
  }

  /** The solving that is left, counted in pixels composed. */
  get workLeft(): number {
    return SOLVE_COST * this.#pixelsLeft;
  }

  /** Whether the result is linear light. */
  get keepsRange(): boolean {
    const { source, steps } = this.#graph;
    return source.context.scene.hdr && !steps.some(({ endsHdr }) => endsHdr);
  }

  /** Whether rounding the result to 8 bits would bring bands back. */
  get needsDither(): boolean {
    return this.#graph.steps.some(({ needsDither, amount }) => needsDither && amount > 0);
  }

  /** Names what `crop` shows. A change elsewhere in the picture leaves it as it is. */
  fingerprint(crop: Rect): string {
    return fingerprint(this.#graph.key(crop, this.#target), ...this.#views);
  }

  /** Whether `crop` can be composed at once, or after a few small repairs and strokes. */
  isReady(crop: Rect): boolean {
    const { source } = this.#graph;
    let repairs = 0;
    for (const { layers, mask } of this.#graph.route(crop, this.#target)) {
      const unsolved = layers.flat().filter(this.#isUnsolved);
      repairs += unsolved.length;
      if (repairs > MOST_REPAIRS || !unsolved.every(({ isSmallRepair }) => isSmallRepair))
        return false;
      if (mask && !mask.cells.every((cell) => isNearlyDrawn(source, cell))) return false;
    }
    return true;
  }

  async solveAll(signal: AbortSignal): Promise<void> {
    const solve = async (tiles: TileNode[]): Promise<void> => {
      await timeSlice();
      await this.#graph.source.cache.obtain(tiles, { signal });
    };
    await Promise.all(this.#wanted.map(solve));
  }

  /** Renders `crop` in each view, as soon as its tiles are solved. */
  async compose(crop: Rect, output: Output, options: JobOptions): Promise<Patch[]> {
    const { source } = this.#graph;
    const { input, shown } = await gather(
      source,
      crop,
      this.#graph.route(crop, this.#target),
      options,
    );
    const job = (): JobInput<'compose'> => {
      const made = input();
      // With no step to look at, the panes show one that does nothing.
      if (shown < 0)
        made.passes.unshift({ scene: made.scene, amount: 0, mask: undefined, layers: [] });
      return [made, crop, Math.max(0, shown), [...this.#views], output];
    };
    return source.context.run('compose', job, options);
  }

  release(): void {
    this.#graph.source.cache.watchers.delete(this.#watcher);
    this.#letGo();
  }

  #masksToKeep(): GraphNode[] {
    const { source, masks } = this.#graph;
    return masks.flatMap((mask) => mask?.cells.flatMap((cell) => nodesToKeep(source, cell)) ?? []);
  }

  /** A change of the selected step then costs the same however many steps come before it. */
  #inputToKeep(selected: number): GraphNode[] {
    const { source, steps } = this.#graph;
    const before = steps.filter(({ amount }, index) => amount > 0 && index < selected);
    const isWorthIt = selected in steps && before.length > FEW_STEPS;
    return isWorthIt ? this.#graph.snapshots(selected, cover(source.patch)) : [];
  }

  /** The tiles under `crop` that are not solved, and those that these wait for in turn. */
  #unsolved(crop: Rect): TileNode[] {
    const found = new Set(this.#graph.tiles(crop, this.#target).filter(this.#isUnsolved));
    for (const tile of found)
      for (const input of tile.inputs().filter(this.#isUnsolved)) found.add(input);
    return [...found];
  }

  readonly #isUnsolved = (tile: TileNode): boolean => this.#graph.source.cache.progress(tile) < 1;
}

/** Whether a request is made from layers, and not only of the picture's own pixels and a mask. */
export function needsLayers(request: RenderRequest): boolean {
  const { results, shown } = targetOf(request);
  return results > 0 || Boolean(shown?.layers);
}

function targetOf({ steps, selected, views }: RenderRequest): RenderTarget {
  const own = views.filter((view) => view !== 'original' && view !== 'result');
  const layers = own.some((view) => view !== 'mask' && view !== 'input');
  const isShown = own.length > 0 && selected in steps;
  const before = isShown && own.some((view) => view !== 'mask') ? selected : 0;
  return {
    results: views.includes('result') ? steps.length : before,
    shown: isShown ? { index: selected, layers, mask: own.includes('mask') } : undefined,
  };
}
