import {
  bounds,
  cover,
  pixels,
  type Rect,
  rectKey,
  squares,
  totalPixels,
} from '../../core/rect.ts';
import type { JobInput } from '../workers/jobs.ts';
import {
  type Floats,
  overviewScale,
  type Quality,
  type RenderInput,
  type Scene,
} from '../workers/kernel.ts';
import type { JobOptions } from '../workers/pool.ts';
import { Priority } from '../workers/priority.ts';
import type { InputMaker } from './gather.ts';
import { CELL_SIDE } from './mask-grid.ts';
import { NodeCache } from './node-cache.ts';
import { noiseSamples } from './noise-samples.ts';
import { allocate, cut, paste } from './patches.ts';
import { type PlacedStep, placeSteps } from './placed-steps.ts';
import type { Pyramid } from './pyramid.ts';
import { RenderSource } from './source.ts';
import { StepGraph } from './step-graph.ts';

/** Hundreds of measures: a slider on an early step makes new ones for the later steps at every move. */
const MEASURE_BYTES = 2 ** 16;
/** The layers that measures were taken on. After a change, those of the steps before it are found here. */
const LAYER_BYTES = 16 * 2 ** 20;
/** A draft's statistics are taken on a copy that is this much smaller than the overview. */
const DRAFT_REDUCTION = 4;
/** A copy or samples of over this share of a picture are taken from its true result. */
const LARGE_SHARE = 1 / 5;
const OUTPUT = { bitDepth: 16 } as const;
const PRIORITIES = { draft: Priority.draft, final: Priority.opening };

/**
 * What steps need to know of the whole of their input. It is measured on a reduced copy, or on
 * samples, that go through the steps before them. Work that nobody waits for any more is cancelled.
 */
export class Measures {
  readonly #full: RenderSource;
  readonly #pyramid: Pyramid;
  readonly #measures = new NodeCache(MEASURE_BYTES);
  /** Shared by the measures of all steps, so that each step is solved once for them all. */
  readonly #layers = {
    draft: new NodeCache(LAYER_BYTES, PRIORITIES.draft),
    final: new NodeCache(LAYER_BYTES, PRIORITIES.final),
  };

  constructor(full: RenderSource, pyramid: Pyramid) {
    this.#full = full;
    this.#pyramid = pyramid;
  }

  /** A step's scene, with the measures that it reads. */
  async scene(step: PlacedStep, quality: Quality, signal?: AbortSignal): Promise<Scene> {
    const { scene, readsNoise, readsStatistics, measuredAfter } = step;
    const isEdited = measuredAfter.length > 0;
    const priority = PRIORITIES[quality];
    const obtain = async (
      key: string,
      make: (options: JobOptions) => Promise<Floats>,
    ): Promise<Float32Array> => {
      const node = { key: `${key} ${step.measuresKey}`, make };
      const [{ data }] = await this.#measures.obtain([node], { signal, priority });
      return data;
    };
    // With no steps to solve first, a draft can afford the true measure.
    const noiseQuality = isEdited ? quality : 'final';
    // In a high dynamic range, noise is measured as the step sees it: in light, or as it is shown.
    const noiseKey = `${noiseQuality} noise ${step.keepsRange}`;
    const [noise, statistics] = await Promise.all([
      readsNoise && obtain(noiseKey, (options) => this.#noise(step, noiseQuality, options)),
      readsStatistics &&
        isEdited &&
        obtain(`${quality} statistics`, (options) => this.#statistics(step, quality, options)),
    ]);
    return { ...scene, ...(noise && { noise }), ...(statistics && { statistics }) };
  }

  async #statistics(step: PlacedStep, quality: Quality, options: JobOptions): Promise<Floats> {
    const { run, scene, colour } = this.#full.context;
    const scale =
      overviewScale(scene.width, scene.height) * (quality === 'draft' ? DRAFT_REDUCTION : 1);
    const overview = allocate(cover(bounds(scene), scale), OUTPUT.bitDepth, scale);
    const isFull = this.#usesFullResult([overview], quality);
    const parts = isFull ? squares(bounds(scene), CELL_SIDE) : [cover(overview)];
    const inputs = await this.#inputs(step, parts, isFull ? 1 : scale, quality, options);
    const add = async (part: Rect, index: number): Promise<void> => {
      const job = (): JobInput<'compose'> => [inputs[index](), part, 0, ['result'], OUTPUT];
      const [patch] = await run('compose', job, options);
      if (patch.scale === scale) paste(patch, overview);
      else paste(await run('reduce', () => [cut(patch), scale], options), overview);
    };
    await Promise.all(parts.map(add));
    // A step that reads statistics comes after the end of any high dynamic range, and so in sRGB.
    const space = scene.hdr ? undefined : colour;
    return { data: await run('measure', () => [cut(overview), space], options) };
  }

  async #noise(step: PlacedStep, quality: Quality, options: JobOptions): Promise<Floats> {
    const { run, scene } = this.#full.context;
    const inputs = await this.#inputs(step, noiseSamples(scene, quality), 1, quality, options);
    const samples = (): RenderInput[] => inputs.map((input) => input());
    return { data: await run('measureNoise', () => [samples(), step.scene], options) };
  }

  /** A step's input in parts of the picture reduced by `scale`. */
  #inputs(
    { measuredAfter }: PlacedStep,
    parts: Rect[],
    scale: number,
    quality: Quality,
    options: JobOptions,
  ): Promise<InputMaker[]> {
    const { context } = this.#full;
    const cache = this.#layers[quality];
    const steps = placeSteps(measuredAfter, context, scale);
    if (scale === 1 && this.#usesFullResult(parts, quality)) {
      const graph = new StepGraph(this.#full, steps);
      return Promise.all(parts.map((part) => graph.result(steps.length, part, options)));
    }
    const inputOf = async (part: Rect): Promise<InputMaker> => {
      // As a node, so that the measures of all steps get it at once, and meet in the cache.
      const node = {
        key: `pixels ${rectKey(part)} ${scale}`,
        isTransient: true,
        make: (options: JobOptions) => this.#pyramid.read(part, scale, options),
      };
      const [patch] = await cache.obtain([node], options);
      const source = new RenderSource(context, patch, 'draft', cache, quality);
      return new StepGraph(source, steps).result(steps.length, part, options);
    };
    return Promise.all(parts.map(inputOf));
  }

  /** Whether solving these apart would be so much work that the picture's own tiles serve better. */
  #usesFullResult(parts: Rect[], quality: Quality): boolean {
    return quality === 'final' && totalPixels(parts) > LARGE_SHARE * pixels(this.#full.patch);
  }
}
