// From a route through the steps to the input of a job.
import { throwIfAborted } from '../../core/abort.ts';
import { overlaps, type Rect } from '../../core/rect.ts';
import type { Floats, LayerTile, Pass, RenderInput } from '../workers/kernel.ts';
import { type JobOptions, priorityOf } from '../workers/pool.ts';
import type { MaskCell } from './mask-grid.ts';
import { maskNode } from './mask-nodes.ts';
import type { GraphNode } from './node-cache.ts';
import { assemble, cutLayerTile } from './patches.ts';
import type { PlacedStep } from './placed-steps.ts';
import type { RenderSource } from './source.ts';
import { unwrap } from './tiling.ts';

/** A tile of a layer, before it is solved. */
export interface TileNode extends GraphNode<LayerTile> {
  rect: Rect;
  /** A small repair, which is not worth a draft. */
  isSmallRepair: boolean;
  /** The tiles that its input is made from, as far back as those stand for all before them. */
  inputs(): TileNode[];
}

/** A part of the picture as a step is given it, in floats. */
export type SnapshotNode = GraphNode<Rect & Floats>;

/** A step that matters to some pixels, and what it needs for them. */
export interface RouteStep {
  step: PlacedStep;
  isShown: boolean;
  /** Whether its effect is drawn here. */
  isRendered: boolean;
  /** Where its input and its layers are read. */
  read: Rect;
  amount: number;
  mask: { cells: MaskCell[]; key: string } | undefined;
  layers: TileNode[][];
  /** Those of its input in `read`, unless an earlier step is to be shown. */
  snapshots: (() => SnapshotNode[]) | undefined;
}

/** Makes new copies each time, for a job to take with it. */
export type InputMaker = () => RenderInput;

/**
 * Waits for all that the pixels of `crop` need. They start from the latest snapshots that somebody
 * holds, or else from the source's own pixels.
 *
 * @param route From the last step back. Only as much of it is read as is needed.
 * @returns Also the index of the pass that is to be shown, or -1.
 */
export async function gather(
  source: RenderSource,
  crop: Rect,
  route: Iterable<RouteStep>,
  options: JobOptions,
): Promise<{ input: InputMaker; shown: number }> {
  const { context, cache, measureQuality } = source;
  const { signal } = options;
  throwIfAborted(signal);
  const steps: RouteStep[] = [];
  const solving: Promise<LayerTile[][]>[] = [];
  let snapshots: SnapshotNode[] = [];
  for (const step of route) {
    steps.unshift(step);
    // This comes first, since a tile that is yet to be solved asks for the snapshots under it.
    solving.unshift(Promise.all(step.layers.map((tiles) => cache.obtain(tiles, { signal }))));
    const before = step.snapshots?.();
    if (!before?.every((node) => cache.has(node))) continue;
    snapshots = before;
    break;
  }

  const read = steps[0]?.read ?? crop;
  const masks = steps.map(({ mask }) => mask?.cells.map((cell) => maskNode(source, cell)) ?? []);
  const releaseMasks = cache.hold(masks.flat());
  try {
    const [start, layers, scenes] = await Promise.all([
      // As a number: asking each snapshot after these in turn would take too long.
      fromSnapshots(source, read, snapshots, steps[0]?.step.scene.hdr, {
        signal,
        priority: priorityOf(options),
      }),
      Promise.all(solving),
      Promise.all(
        steps.map(({ step, layers }) =>
          layers.length > 0 ? context.measure(step, measureQuality, signal) : step.scene,
        ),
      ),
    ]);
    // Only now, or an export would hold the masks of all steps from its start.
    const drawn = await Promise.all(masks.map((nodes) => cache.obtain(nodes, options)));

    const pass = ({ amount, mask, read: within }: RouteStep, index: number): Pass => ({
      scene: scenes[index],
      amount,
      mask: mask && assemble(drawn[index], read, 1),
      layers: layers[index].map((tiles) => tiles.flatMap((tile) => cutTo(source, tile, within))),
    });
    const shown = steps.findIndex(({ isShown }) => isShown);
    return { input: () => ({ ...start(), passes: steps.map(pass) }), shown };
  } finally {
    releaseMasks();
  }
}

/** The pixels of `rect` in snapshots that cover it. With none, they are the source's own. */
export async function fromSnapshots(
  source: RenderSource,
  rect: Rect,
  snapshots: readonly SnapshotNode[],
  hdr: boolean,
  options: JobOptions,
): Promise<InputMaker> {
  if (snapshots.length === 0) return () => source.unedited(rect);
  const parts = await source.cache.obtain(snapshots, options);
  return () => ({ ...source.unedited(rect), snapshot: { planes: assemble(parts, rect, 3), hdr } });
}

/** What of a tile lies in `rect`: in two parts, if it comes round a panorama. */
function cutTo({ picture }: RenderSource, tile: LayerTile, rect: Rect): LayerTile[] {
  return unwrap(tile, picture)
    .filter(({ part }) => overlaps(part, rect))
    .map(({ shift }) => {
      const moved = { ...tile, x: tile.x + shift, tile: { ...tile.tile, x: tile.tile.x + shift } };
      return cutLayerTile(moved, rect);
    });
}
