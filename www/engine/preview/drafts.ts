import { contains, cover, grow, pixels, type Rect, squares } from '../../core/rect.ts';
import { CELL_SIDE } from '../graph/mask-grid.ts';
import { NodeCache } from '../graph/node-cache.ts';
import type { Original } from '../graph/original.ts';
import { allocate, paste } from '../graph/patches.ts';
import { needsLayers, RenderPlan, type RenderRequest } from '../graph/render-plan.ts';
import { RenderSource } from '../graph/source.ts';
import { StepGraph } from '../graph/step-graph.ts';
import type { Output, Patch } from '../workers/kernel.ts';
import { poolSize } from '../workers/pool.ts';
import { Priority } from '../workers/priority.ts';

/** A draft of this size is solved, composed and shown before a 768×512 picture is solved. */
const QUICK_PIXELS = 150_000;
/** Solved along with a draft, to keep the mirrored border out of sight. */
const MARGIN = 8;
/** Enough for a quick and a sharp draft, of the view and of the whole picture. */
const KEPT_SOURCES = 4;

/** A part of the picture reduced by `scale`. */
export interface Region {
  crop: Rect;
  scale: number;
}

export interface DraftOptions {
  priority: number;
  signal?: AbortSignal | undefined;
}

/** The least scale from `least` up of 1, 2, 3, 4, 6, 8, 12…, which a pyramid serves cheaply. */
export function draftScale(least: number): number {
  const power = 2 ** Math.ceil(Math.log2(Math.max(1, least)));
  return power >= 4 && power * 0.75 >= least ? power * 0.75 : power;
}

/** `area` of the picture, reduced until it has at most `budget` pixels. */
export function regionWithin(area: Rect, budget: number): Region {
  const scale = draftScale(Math.sqrt(pixels(area) / budget));
  return { crop: cover(area, scale), scale };
}

/** Approximations, solved on a small or reduced part. The latest are kept for changes of gain. */
export class Drafts {
  readonly #original: Original;
  /** Each with the plan that holds its layers. The most recently used last. */
  readonly #sources = new Map<RenderSource, RenderPlan>();

  constructor(original: Original) {
    this.#original = original;
  }

  /** How many pixels a draft may have if it is to keep up with a slider of the selected step. */
  quickPixels(request: RenderRequest): number {
    const steps = needsLayers(request) ? this.#original.placed(request.steps)(1) : [];
    const rounds = steps
      .filter(({ amount }, index) => amount > 0 && index >= request.selected)
      .reduce((sum, { layers }) => sum + Math.ceil(layers.length / poolSize()), 0);
    return QUICK_PIXELS / Math.max(1, rounds);
  }

  isSolved(request: RenderRequest, region: Region): boolean {
    const source = this.#find(request, region);
    if (!source) return !needsLayers(request);
    const plan = this.#plan(source, request, Priority.unwatched);
    const isReady = plan.isReady(region.crop);
    plan.release();
    return isReady;
  }

  async compose(
    request: RenderRequest,
    region: Region,
    output: Output,
    options: DraftOptions,
  ): Promise<Patch[]> {
    const source = this.#find(request, region) ?? (await this.#read(request, region, options));
    const plan = this.#plan(source, request, options.priority);
    try {
      const patches = await inParts(plan, region, output, options);
      this.#keep(source, plan);
      return patches;
    } catch (error) {
      plan.release();
      throw error;
    }
  }

  #plan(source: RenderSource, request: RenderRequest, priority: number): RenderPlan {
    const graph = new StepGraph(source, this.#original.placed(request.steps)(source.patch.scale));
    return new RenderPlan(graph, request, { priority: () => priority });
  }

  #keep(source: RenderSource, plan: RenderPlan): void {
    this.#sources.get(source)?.release();
    this.#sources.delete(source);
    this.#sources.set(source, plan);
    const [oldest] = this.#sources.keys();
    if (this.#sources.size > KEPT_SOURCES) this.#sources.delete(oldest);
  }

  #find(request: RenderRequest, region: Region): RenderSource | undefined {
    const read = this.#surroundings(request, region, 0);
    return [...this.#sources.keys()]
      .reverse()
      .find(({ patch }) => patch.scale === region.scale && contains(patch, read));
  }

  async #read(
    request: RenderRequest,
    region: Region,
    options: DraftOptions,
  ): Promise<RenderSource> {
    const rect = this.#surroundings(request, region, MARGIN);
    const patch = await this.#original.pyramid.read(rect, region.scale, options);
    return new RenderSource(this.#original, patch, 'draft', new NodeCache(0));
  }

  /** The region and the pixels around it that the effects read. */
  #surroundings({ steps }: RenderRequest, { crop, scale }: Region, margin: number): Rect {
    const reach = this.#original
      .placed(steps)(scale)
      .reduce((sum, { reach }) => sum + reach, 0);
    return grow(crop, reach + margin, cover(this.#original.bounds, scale));
  }
}

/** The layers of a large draft, through many steps, are too much to copy for one job. */
async function inParts(
  plan: RenderPlan,
  { crop, scale }: Region,
  output: Output,
  options: DraftOptions,
): Promise<Patch[]> {
  const isPlain = 'screen' in output && pixels(output.screen) === pixels(crop);
  if (!isPlain || pixels(crop) <= CELL_SIDE ** 2) return plan.compose(crop, output, options);
  const views: Patch[] = [];
  const add = async (part: Rect): Promise<void> => {
    const screen = {
      ...output.screen,
      from: { area: part },
      width: part.width,
      height: part.height,
    };
    for (const [index, patch] of (await plan.compose(part, { screen }, options)).entries()) {
      views[index] ??= allocate(crop, 8, scale);
      paste(patch, views[index]);
    }
  };
  await Promise.all(squares(crop, CELL_SIDE).map(add));
  return views;
}
