import { throwIfAborted } from '../../core/abort.ts';
import type { ColourModel, Picture } from '../../core/picture.ts';
import { between, bounds, cover, pixelAt, type Rect } from '../../core/rect.ts';
import { type PicturePoint, type ResolvedStep, settingsOf } from '../../edit/index.ts';
import { resolveSettings } from '../../settings/index.ts';
import { timeSlice } from '../workers/event-loop.ts';
import {
  findsNoNoise,
  type GuideInput,
  needs,
  overviewScale,
  type Patch,
  type Picked,
  type Quality,
  type Scene,
} from '../workers/kernel.ts';
import type { Run } from '../workers/pool.ts';
import { Priority } from '../workers/priority.ts';
import { Measures } from './measures.ts';
import { NodeCache } from './node-cache.ts';
import { cut } from './patches.ts';
import { placeShape } from './placed-shapes.ts';
import { type PlacedStep, placeSteps } from './placed-steps.ts';
import { Pyramid } from './pyramid.ts';
import { recent } from './recent.ts';
import { RenderPlan } from './render-plan.ts';
import { type RenderContext, RenderSource } from './source.ts';
import { StepGraph } from './step-graph.ts';

/** Tiles that nobody holds are kept up to this size, which makes undo instant on small photos. */
const SPARE_BYTES = 32 * 2 ** 20;
/** The edit on screen, the one before it, and the unedited picture beside them. */
const KEPT_EDITS = 3;
/** The full size, a quick and a sharp draft, and the draft behind a pan. */
const KEPT_SCALES = 4;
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
  /** Some steps on the picture, by the scale to which it is reduced. */
  readonly placed = recent(KEPT_EDITS, (steps: readonly ResolvedStep[]) =>
    recent(KEPT_SCALES, (scale: number) => placeSteps(steps, this, scale)),
  );
  /** The graph of some steps at full size. It is planned once, however many views ask for it. */
  readonly graph = recent(KEPT_EDITS, (steps: readonly ResolvedStep[]) => {
    const graph = new StepGraph(this.source, this.placed(steps)(1), this.#latest);
    if (steps.length > 0) this.#latest = graph;
    return graph;
  });
  #latest: StepGraph | undefined;
  readonly #measures: Measures;
  #guide: Promise<Patch> | undefined;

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

    if (only?.every(({ mask }) => !mask) && !hdr) {
      // Many edits read neither statistics nor a reduced copy. For those, one pixel's will do.
      const unmeasured = await measured(cut(pyramid.full, between(0, 0, 1, 1)));
      const steps = placeSteps(only, unmeasured, 1);
      if (!steps.some(({ readsStatistics }) => readsStatistics)) return unmeasured;
    }
    return measured(await pyramid.build(overviewScale(width, height), options));
  }

  private constructor(picture: Picture, pyramid: Pyramid, scene: Scene, run: Run) {
    this.run = run;
    this.scene = scene;
    this.colour = picture.colour;
    this.wraps = Boolean(picture.wraps);
    this.pyramid = pyramid;
    this.source = new RenderSource(this, pyramid.full, 'final', new NodeCache(SPARE_BYTES));
    this.#measures = new Measures(this.source, pyramid);
  }

  get bounds(): Rect {
    return bounds(this.scene);
  }

  /** Does ahead, in slices, what would make the graph of thousands of wide shapes take a second. */
  async indexMasks(steps: readonly ResolvedStep[], signal?: AbortSignal): Promise<void> {
    for (const step of steps) {
      const { layers } = needs({ ...this.scene, settings: settingsOf(step) }, 1);
      const isHole = layers.some(({ followsMask }) => followsMask);
      let grid = this.source.emptyMask;
      for (const shape of step.mask ?? []) {
        await timeSlice();
        throwIfAborted(signal);
        grid = grid.with(placeShape(shape, this.scene, isHole));
      }
    }
  }

  measure(step: PlacedStep, quality: Quality, signal?: AbortSignal): Promise<Scene> {
    return this.#measures.scene(step, quality, signal);
  }

  /** Whether a step is there to remove noise, and its input has none. */
  async findsNoNoise(step: PlacedStep, signal?: AbortSignal): Promise<boolean> {
    if (step.amount === 0 || !step.readsNoise) return false;
    return findsNoNoise(await this.measure(step, 'final', signal));
  }

  /** No edit makes it stale, so its work is not cancelled. A failure is not kept. */
  guide(): Promise<Patch> {
    this.#guide ??= this.#solveGuide().catch((error: unknown) => {
      this.#guide = undefined;
      throw error;
    });
    return this.#guide;
  }

  /** What ranges match at a point. One outside the picture gives the nearest inside. */
  async pick(point: PicturePoint, signal?: AbortSignal): Promise<Picked> {
    const [pixel, guide] = [pixelAt(point, this.scene), await this.guide()];
    const options = { priority: Priority.draft, signal };
    return this.run('pick', () => [this.source.guided(pixel, guide, 0)], options);
  }

  async #solveGuide(): Promise<Patch> {
    const options = { priority: Priority.display };
    const scale = overviewScale(this.scene.width, this.scene.height);
    const whole = cover(this.bounds, scale);
    const patch = await this.pyramid.read(whole, scale, options);
    // As a small picture of its own: a draft would change the weights to mimic the full size.
    const small: RenderContext = {
      run: this.run,
      scene: { ...this.scene, width: whole.width, height: whole.height },
      colour: this.colour,
      wraps: false,
      measure: async ({ scene }) => scene,
      guide: () => this.guide(),
    };
    const source = new RenderSource(small, { ...patch, scale: 1 }, 'draft', new NodeCache(0));
    const steps = [resolveSettings(GUIDE)];
    const plan = new RenderPlan(
      new StepGraph(source, placeSteps(steps, small, 1)),
      { steps, selected: 0, views: ['result'] },
      { priority: () => options.priority, once: whole },
    );
    const [base] = await plan.compose(whole, { bitDepth: 16 }, options);
    const input = (): GuideInput => ({ unedited: source.unedited(whole), base: cut(base) });
    return { ...(await this.run('markSkin', () => [input()], options)), scale };
  }
}
