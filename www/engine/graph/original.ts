import type { ColourModel, Picture } from '../../core/picture.ts';
import { between, bounds, cover, type Rect } from '../../core/rect.ts';
import type { Point, ResolvedStep } from '../../edit/index.ts';
import { resolveSettings } from '../../settings/index.ts';
import {
  overviewScale,
  type Patch,
  type Picked,
  type Quality,
  type RenderInput,
  type Scene,
} from '../workers/kernel.ts';
import type { JobOptions, Run } from '../workers/pool.ts';
import { Priority } from '../workers/priority.ts';
import { Chain, cutGuide, type RenderContext, type RenderSource } from './chain.ts';
import { type ChainStep, chainSteps } from './chain-steps.ts';
import { noiseSamples } from './noise-samples.ts';
import { cut } from './patches.ts';
import { Pyramid } from './pyramid.ts';
import { TileCache } from './tile-cache.ts';

/** Tiles that nobody holds are kept up to this size, which makes undo instant on small photos. */
const SPARE_BYTES = 32 * 2 ** 20;
/** A slider on an early step makes new measures for the later ones at every move. */
const KEPT_MEASURES = 64;
/** A draft's measures are taken on a copy that is this much smaller than the overview. */
const DRAFT_REDUCTION = 4;
/** How the guide is smoothed: noise, pores and their glints go, and lips and brows stay. */
const GUIDE = { effect: 'smooth', lambda: 0.004, alpha: 0.02, size: 4, keep: 0 };

/** An open picture before any step: its pixels, its solved tiles, and what is measured on it once. */
export class Original implements RenderContext {
  readonly run: Run;
  readonly scene: Scene;
  readonly colour: ColourModel | undefined;
  readonly wraps: boolean;
  readonly pyramid: Pyramid;
  /** At full size. */
  readonly source: RenderSource;
  /** The oldest first. */
  readonly #measures = new Map<string, Promise<unknown>>();

  /** @param only The only steps that will be rendered, if they are known. */
  static async open(
    picture: Picture,
    run: Run,
    signal?: AbortSignal,
    only?: readonly ResolvedStep[],
  ): Promise<Original> {
    const { width, height, data, colour } = picture;
    const options = { priority: Priority.opening, signal };
    const pyramid = new Pyramid(picture, run);
    const hdr = data instanceof Float32Array;
    const measured = async (patch: Patch): Promise<Original> => {
      const statistics = await run('measure', () => [cut(patch), colour], options);
      const scene = { width, height, hdr, statistics, settings: resolveSettings({}) };
      return new Original(picture, pyramid, scene, run);
    };

    if (only && !hdr) {
      // Many edits read neither statistics nor a reduced copy. For those, one pixel's will do.
      const unmeasured = await measured(cut(pyramid.full, between(0, 0, 1, 1)));
      const steps = chainSteps(only, unmeasured, 1);
      if (!steps.some(({ readsStatistics, mask }) => readsStatistics || mask)) return unmeasured;
    }
    return measured(await pyramid.build(overviewScale(width, height), options));
  }

  private constructor(picture: Picture, pyramid: Pyramid, scene: Scene, run: Run) {
    this.run = run;
    this.scene = scene;
    this.colour = picture.colour;
    this.wraps = Boolean(picture.wraps);
    this.pyramid = pyramid;
    this.source = { patch: pyramid.full, quality: 'final', cache: new TileCache(SPARE_BYTES) };
  }

  get bounds(): Rect {
    return bounds(this.scene);
  }

  /** `rect` of the picture reduced by `scale`, for a draft. */
  async draftSource(rect: Rect, scale: number, options: JobOptions): Promise<RenderSource> {
    const patch = await this.pyramid.read(rect, scale, options);
    return { patch, quality: 'draft', cache: new TileCache(0) };
  }

  async measure(step: ChainStep, quality: Quality): Promise<Scene> {
    const { measuredAfter, measuresKey, readsStatistics, readsNoise } = step;
    const scene = {
      ...step.scene,
      ...(readsNoise && { noise: await this.#noise(step, quality) }),
    };
    if (!readsStatistics || measuredAfter.length === 0) return scene;
    const statistics = await this.#once(`${quality} statistics ${measuresKey}`, async () => {
      const isDraft = quality === 'draft';
      const options = { priority: isDraft ? Priority.draft : Priority.opening };
      const scale = overviewScale(scene.width, scene.height) * (isDraft ? DRAFT_REDUCTION : 1);
      const feed = await this.#feed(measuredAfter, cover(this.bounds, scale), scale, options);
      return this.run('remeasure', () => [feed()], options);
    });
    return { ...scene, statistics };
  }

  guide(): Promise<Patch> {
    return this.#once('guide', async () => {
      const options = { priority: Priority.display };
      const scale = overviewScale(this.scene.width, this.scene.height);
      const whole = cover(this.bounds, scale);
      const { patch, ...source } = await this.#watchedSource(whole, scale, options);
      // As a small picture of its own: a draft would change the weights to mimic the full size.
      const small: RenderContext = {
        run: this.run,
        scene: { ...this.scene, width: whole.width, height: whole.height },
        colour: this.colour,
        wraps: false,
        measure: async ({ scene }) => scene,
        guide: () => this.guide(),
      };
      const chain = new Chain(small, { ...source, patch: { ...patch, scale: 1 } }, [
        resolveSettings(GUIDE),
      ]);
      const feed = await chain.feed(chain.route(whole, { results: 1 }));
      const output = { bitDepth: 16 } as const;
      const [base] = await this.run(
        'compose',
        () => [feed(), whole, 0, ['result'], output],
        options,
      );
      return { ...base, scale };
    });
  }

  /** What ranges match at a point. One outside the picture gives the nearest inside. */
  async pick(point: Point, signal?: AbortSignal): Promise<Picked> {
    const { scene, colour } = this;
    const [x, y] = [scene.width, scene.height].map((length, axis) =>
      Math.min(Math.max(Math.floor(point[axis] * length), 0), length - 1),
    );
    const guide = await this.guide();
    const feed = (): RenderInput => {
      const patch = cut(this.source.patch, between(x, y, x + 1, y + 1));
      return { patch, colour, scene, passes: [], guide: cutGuide(guide, patch, 0) };
    };
    return this.run('pick', () => [feed()], { priority: Priority.draft, signal });
  }

  #noise({ scene, measuredAfter, measuresKey }: ChainStep, wanted: Quality): Promise<Float32Array> {
    // With no steps to solve first, a draft can afford the true measure.
    const quality = measuredAfter.length === 0 ? 'final' : wanted;
    return this.#once(`${quality} noise ${measuresKey}`, async () => {
      const options = { priority: wanted === 'draft' ? Priority.draft : Priority.opening };
      const feeds = await Promise.all(
        noiseSamples(scene, quality).map((rect) => this.#feed(measuredAfter, rect, 1, options)),
      );
      return this.run('measureNoise', () => [feeds.map((feed) => feed()), scene], options);
    });
  }

  /** `rect` of the picture reduced by `scale`, on its way through `steps`, solved apart from all else. */
  async #feed(
    steps: readonly ResolvedStep[],
    rect: Rect,
    scale: number,
    options: { priority: number },
  ): Promise<() => RenderInput> {
    const chain = new Chain(this, await this.#watchedSource(rect, scale, options), steps);
    return chain.feed(chain.route(rect, { results: steps.length }));
  }

  /** A source whose tiles are solved at this priority, with no plan to watch them. */
  async #watchedSource(
    rect: Rect,
    scale: number,
    options: { priority: number },
  ): Promise<RenderSource> {
    const source = await this.draftSource(rect, scale, options);
    source.cache.watchers.add({ priority: () => options.priority, onProgress() {} });
    return source;
  }

  /** Others may come to wait for the same, so the work is not cancelled. A failure is not kept. */
  #once<Measure>(key: string, measure: () => Promise<Measure>): Promise<Measure> {
    const known = this.#measures.get(key) as Promise<Measure> | undefined;
    const measuring = known ?? measure();
    if (!known) measuring.catch(() => this.#measures.delete(key));
    this.#measures.delete(key);
    this.#measures.set(key, measuring);
    const [oldest] = this.#measures.keys();
    if (this.#measures.size > KEPT_MEASURES) this.#measures.delete(oldest);
    return measuring;
  }
}
