// Drawing a mask's cells. Each goes on from the latest state of itself that is in the cache.
import type { Rect } from '../../core/rect.ts';
import type { Floats } from '../workers/kernel.ts';
import { priorityOf } from '../workers/pool.ts';
import { Priority } from '../workers/priority.ts';
import type { MaskCell } from './mask-grid.ts';
import type { GraphNode } from './node-cache.ts';
import type { PlacedShape } from './placed-shapes.ts';
import type { RenderSource } from './source.ts';

/** So many shapes are drawn in a cell about as fast as it is composed. */
const FEW_SHAPES = 4;

export function maskNode(source: RenderSource, cell: MaskCell): GraphNode<Rect & Floats> {
  const { context, cache, patch, quality } = source;
  const { rect } = cell;
  return {
    key: cell.key,
    isTransient: cell.count <= FEW_SHAPES,
    async make(options) {
      const start = latestStarted(source, cell.before);
      const shapes: PlacedShape[] = [];
      for (let at = cell; at !== start; at = at.before as MaskCell) shapes.push(at.shape);
      shapes.reverse();
      const reach = Math.max(...shapes.map(({ guideReach = -1 }) => guideReach));
      const [[before], guide] = await Promise.all([
        cache.obtain(start ? [maskNode(source, start)] : [], options),
        reach >= 0 ? context.guide() : undefined,
      ]);
      // An urgent job that is long would keep drafts waiting.
      const soonest = quality === 'final' && shapes.length > FEW_SHAPES ? Priority.visibleTile : 0;
      const { data } = await context.run(
        'drawMask',
        () => [
          {
            rect,
            scale: patch.scale,
            before: before && { data: before.data.slice() },
            shapes: shapes.map(({ shape }) => shape),
            guide: guide && source.guided(rect, guide, reach),
          },
        ],
        { ...options, priority: () => Math.max(soonest, priorityOf(options)) },
      );
      return { ...rect, data };
    },
  };
}

/** What to hold so that the next stroke on a cell is all that has to be drawn. */
export function nodesToKeep(source: RenderSource, cell: MaskCell): GraphNode[] {
  if (cell.count <= FEW_SHAPES) return [];
  const node = maskNode(source, cell);
  const start = source.cache.progress(node) < 1 && latestStarted(source, cell.before);
  return start ? [node, maskNode(source, start)] : [node];
}

/** Whether a cell is drawn, or lacks only a few shapes. */
export function isNearlyDrawn(source: RenderSource, cell: MaskCell): boolean {
  let state: MaskCell | undefined = cell;
  for (let left = FEW_SHAPES; state && source.cache.progress(state) < 1; left--) {
    if (left === 0) return false;
    state = state.before;
  }
  return true;
}

function latestStarted(source: RenderSource, newest: MaskCell | undefined): MaskCell | undefined {
  let cell = newest;
  while (cell && !source.cache.isStarted(cell)) cell = cell.before;
  return cell;
}
