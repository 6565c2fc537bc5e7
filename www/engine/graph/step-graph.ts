import { fingerprint } from '../../core/fingerprint.ts';
import { cover, intersect, pixels, type Rect, rectKey, squares, widen } from '../../core/rect.ts';
import type { LayerNeeds } from '../generated.ts';
import { timeSlice } from '../workers/event-loop.ts';
import type { JobOptions } from '../workers/pool.ts';
import {
  fromSnapshots,
  gather,
  type InputMaker,
  type RouteStep,
  type SnapshotNode,
  type TileNode,
} from './gather.ts';
import { CELL_SIDE, type MaskGrid } from './mask-grid.ts';
import { maskNode } from './mask-nodes.ts';
import { assemble } from './patches.ts';
import type { PlacedStep } from './placed-steps.ts';
import type { RenderSource } from './source.ts';
import { checkHole, type TileArea } from './spots.ts';
import { liesOn, tileAreas, unwrap } from './tiling.ts';

/** A repair of up to this many pixels is solved sooner than a draft would be. */
const SMALL_REPAIR_PIXELS = 100_000;

/** What is wanted of the steps. */
export interface RenderTarget {
  /** The result of this many. */
  results: number;
  /** To look at one: at its layers, its mask, or only at its input. */
  shown?: { index: number; layers: boolean; mask: boolean } | undefined;
}

/**
 * The nodes of some steps on a source. A step's tiles are solved on snapshots of its input, and
 * those are composed from the layers and the masks before them. A node is named by all that can
 * change it, so it stays made for as long as none of that changes.
 */
export class StepGraph {
  readonly source: RenderSource;
  readonly steps: readonly PlacedStep[];
  readonly masks: readonly (MaskGrid | undefined)[];
  readonly #layers: TileNode[][][];
  /** For each step, by the cell's place. */
  readonly #snapshots: Map<number, SnapshotNode>[];

  /** @param similar One on the same source. Its nodes are taken, up to the first step that differs. */
  constructor(source: RenderSource, steps: readonly PlacedStep[], similar?: StepGraph) {
    this.source = source;
    this.steps = steps;
    this.masks = steps.map(({ mask }) =>
      mask?.reduce((grid, shape) => grid.with(shape), source.emptyMask),
    );
    const changed = steps.findIndex(({ key, amount }, index) => {
      const other = similar?.steps[index];
      return (
        key !== other?.key || amount !== other.amount || this.masks[index] !== similar?.masks[index]
      );
    });
    const same = changed < 0 ? steps.length : changed;
    this.#layers = similar ? similar.#layers.slice(0, same) : [];
    this.#snapshots = similar ? similar.#snapshots.slice(0, same + 1) : [];
  }

  /** All tiles of each layer of a step. */
  layers(index: number): TileNode[][] {
    const { patch, quality } = this.source;
    const step = this.steps[index];
    this.#layers[index] ??= step.layers.map((needs, layer) => {
      const areas =
        quality === 'final' ? tileAreas(step, needs) : [{ kept: cover(patch), read: cover(patch) }];
      const key = fingerprint(needs.key, step.measuresKey, this.source.key);
      return areas.flatMap((area) => this.#tile(index, layer, { ...needs, key }, area) ?? []);
    });
    return this.#layers[index];
  }

  /** The cells of a step's input that touch `rect`. None, if no step before it changes the rect. */
  snapshots(index: number, rect: Rect): SnapshotNode[] {
    if (this.route(rect, { results: index }).next().done) return [];
    const { patch } = this.source;
    this.#snapshots[index] ??= new Map();
    const known = this.#snapshots[index];
    return squares(cover(patch), CELL_SIDE, rect).map((cell) => {
      const place = cell.y * (patch.x + patch.width) + cell.x;
      const node = known.get(place) ?? this.#snapshot(index, cell);
      known.set(place, node);
      return node;
    });
  }

  /** Waits for the result of so many steps in `rect`, as the input of a solve or a measure. */
  result(results: number, rect: Rect, options: JobOptions): Promise<InputMaker> {
    return this.#from(this.snapshots(results, rect), results, rect, options);
  }

  /** The steps that matter to the pixels of `crop`, from the last back. */
  *route(crop: Rect, { results, shown }: RenderTarget): Generator<RouteStep> {
    const { patch, picture } = this.source;
    let rect = crop;
    for (let index = Math.max(results - 1, shown?.index ?? -1); index >= 0; index--) {
      const step = this.steps[index];
      const views = index === shown?.index ? shown : undefined;
      const isTaken = index < results && step.amount > 0;
      if (!isTaken && !views) continue;

      const mask = isTaken || views?.mask ? this.masks[index]?.over(rect) : undefined;
      const isRendered = Boolean(views?.layers) || (isTaken && mask?.cells.length !== 0);
      if (!isRendered && !views && !step.endsHdr) continue;

      const read = isRendered ? intersect(widen(rect, step.reach), patch) : rect;
      const isUnder = (tile: TileNode): boolean => liesOn(tile.rect, read, picture);
      yield {
        step,
        isShown: Boolean(views),
        isRendered,
        read,
        amount: isTaken ? step.amount : 0,
        mask,
        layers: isRendered ? this.layers(index).map((tiles) => tiles.filter(isUnder)) : [],
        snapshots: index > (shown?.index ?? index) ? undefined : () => this.snapshots(index, read),
      };
      rect = read;
    }
  }

  /** Names the pixels of `crop`: it changes only with something that can change them. */
  key(crop: Rect, target: RenderTarget): string {
    const parts: string[] = [];
    for (const { step, isShown, isRendered, amount, mask, layers } of this.#nearest(crop, target)) {
      parts.push(`${isShown} ${amount} ${mask?.key} ${isRendered && step.key}`);
      for (const tiles of layers) for (const { key } of tiles) parts.push(key);
    }
    return fingerprint(...parts);
  }

  /** The tiles that `crop` is composed from. Those stand for their own inputs. */
  tiles(crop: Rect, target: RenderTarget): TileNode[] {
    return this.#nearest(crop, target).flatMap(({ layers }) => layers.flat());
  }

  /** A route as far back as a step whose tiles cover it: their keys say all about those before. */
  #nearest(crop: Rect, target: RenderTarget): RouteStep[] {
    const found: RouteStep[] = [];
    for (const next of this.route(crop, target)) {
      found.push(next);
      const { step, layers, snapshots } = next;
      if (snapshots && layers.some((_, layer) => !step.layers[layer].followsMask)) break;
    }
    return found;
  }

  #tile(index: number, layer: number, needs: LayerNeeds, area: TileArea): TileNode | undefined {
    const { source } = this;
    const { context, cache, quality, picture } = source;
    const { kept, read } = area;
    const step = this.steps[index];
    const mask = needs.followsMask ? this.masks[index]?.over(read) : undefined;
    if (needs.followsMask && !mask?.cells.length) return undefined;

    const parts = unwrap(read, picture).map(({ part }) => part);
    const causes = parts.map((part) => this.key(part, { results: index }));
    const isSmallRepair =
      needs.followsMask && quality === 'final' && pixels(read) <= SMALL_REPAIR_PIXELS;
    const inputOf = (part: Rect, options: JobOptions): Promise<InputMaker> => {
      const cells = this.snapshots(index, part);
      // A small repair does not wait for whole cells that nobody else wants.
      const isAlone = isSmallRepair && !cells.every((node) => cache.has(node));
      return this.#from(isAlone ? [this.#snapshot(index, part)] : cells, index, part, options);
    };
    return {
      key: fingerprint(needs.key, rectKey(kept), rectKey(read), mask?.key ?? '', ...causes),
      rect: kept,
      isSmallRepair,
      inputs: () => parts.flatMap((part) => this.tiles(part, { results: index })),
      make: async (options) => {
        const [scene, drawn, ...inputs] = await Promise.all([
          context.measure(step, source.measureQuality, options.signal),
          mask &&
            cache.obtain(
              mask.cells.map((cell) => maskNode(source, cell)),
              options,
            ),
          ...parts.map((part) => inputOf(part, options)),
        ]);
        if (drawn && quality === 'final') checkHole(assemble(drawn, read, 1), read, picture);
        return context.run(
          'solve',
          () => [
            {
              ...area,
              parts: inputs.map((input) => input()),
              mask: drawn && assemble(drawn, read, 1),
            },
            scene,
            layer,
            quality,
          ],
          options,
        );
      },
    };
  }

  #snapshot(index: number, rect: Rect): SnapshotNode {
    const { source } = this;
    const target = { results: index };
    return {
      key: `snapshot ${source.key} ${rectKey(rect)} ${this.key(rect, target)}`,
      isTransient: true,
      make: async (options) => {
        // Or one cell on screen would ask for the nodes of all steps in one task.
        await timeSlice();
        const { input } = await gather(source, rect, this.route(rect, target), options);
        const { data } = await source.context.run('snapshot', () => [input(), rect], options);
        return { ...rect, data };
      },
    };
  }

  #from(
    snapshots: SnapshotNode[],
    results: number,
    rect: Rect,
    options: JobOptions,
  ): Promise<InputMaker> {
    const hasHdrEnded = this.steps.some(({ endsHdr }, index) => endsHdr && index < results);
    const hdr = this.source.context.scene.hdr && !hasHdrEnded;
    return fromSnapshots(this.source, rect, snapshots, hdr, options);
  }
}
