// What a graph of steps works on, and what it needs of the open picture.
import type { ColourModel } from '../../core/picture.ts';
import { bounds, cover, type Rect, widen } from '../../core/rect.ts';
import type { GuideInput, Patch, Quality, RenderInput, Scene } from '../workers/kernel.ts';
import type { Run } from '../workers/pool.ts';
import { MaskGrid } from './mask-grid.ts';
import type { NodeCache } from './node-cache.ts';
import { cut } from './patches.ts';
import type { PlacedStep } from './placed-steps.ts';

export interface RenderContext {
  run: Run;
  /** Of the unedited picture. */
  scene: Scene;
  colour: ColourModel | undefined;
  wraps: boolean;
  /** A step's scene, with the measures of its own input. */
  measure(step: PlacedStep, quality: Quality, signal?: AbortSignal): Promise<Scene>;
  /** The base that masks match on. */
  guide(): Promise<Patch>;
}

/** What steps are applied to: the whole picture, in tiles, or for a draft a part, in one piece. */
export class RenderSource {
  readonly context: RenderContext;
  readonly patch: Patch;
  /** The whole picture, at the patch's scale. */
  readonly picture: Rect;
  readonly quality: Quality;
  /** That of the measures that its steps read. */
  readonly measureQuality: Quality;
  readonly cache: NodeCache;
  /** Tells it from other sources that share the cache. */
  readonly key: string;
  /** Every mask grows from this one. */
  readonly emptyMask: MaskGrid;

  constructor(
    context: RenderContext,
    patch: Patch,
    quality: Quality,
    cache: NodeCache,
    measureQuality = quality,
  ) {
    const { x, y, width, height, scale } = patch;
    this.context = context;
    this.patch = patch;
    this.picture = cover(bounds(context.scene), scale);
    this.quality = quality;
    this.measureQuality = measureQuality;
    this.cache = cache;
    this.key = [x, y, width, height, scale].join();
    this.emptyMask = MaskGrid.empty(cover(patch), scale);
  }

  /** A copy of its own pixels in `rect`. */
  unedited(rect: Rect): RenderInput {
    const { colour, scene } = this.context;
    return { patch: cut(this.patch, rect), colour, scene, passes: [] };
  }

  /** The same, with the part of the guide that is within `reach` full-size pixels of them. */
  guided(rect: Rect, guide: Patch, reach: number): GuideInput {
    const { scale } = this.patch;
    const around = cover(widen(rect, reach / scale + 1), guide.scale / scale);
    return { unedited: this.unedited(rect), base: cut(guide, widen(around, 1)) };
  }
}
