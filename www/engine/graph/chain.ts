import type { ColourModel } from '../../core/picture.ts';
import { between, cover, intersect, overlaps, pixels, type Rect, widen } from '../../core/rect.ts';
import type { ResolvedStep } from '../../edit/index.ts';
import type { LayerNeeds } from '../generated.ts';
import type { LayerTile, Pass, Patch, Quality, RenderInput, Scene } from '../workers/kernel.ts';
import type { Run } from '../workers/pool.ts';
import { type ChainStep, chainSteps } from './chain-steps.ts';
import { fingerprint } from './fingerprint.ts';
import { type PlacedShape, shapesIn } from './mask.ts';
import { cut, cutLayerTile } from './patches.ts';
import type { Tile, TileCache } from './tile-cache.ts';
import { type TileArea, tileAreas, unwrap } from './tiling.ts';

/** A repair of up to this many pixels is solved sooner than a draft would be. */
const BRIEF_PIXELS = 100_000;

/** What a chain needs of the open picture. */
export interface RenderContext {
  run: Run;
  /** Of the unedited picture. */
  scene: Scene;
  colour: ColourModel | undefined;
  wraps: boolean;
  /** A step's scene, with the measures of its own input. */
  measure(step: ChainStep, quality: Quality): Promise<Scene>;
  /** The base that masks match on. */
  guide(): Promise<Patch>;
}

/** What steps are applied to: the whole picture, in tiles, or for a draft a part, in one piece. */
export interface RenderSource {
  patch: Patch;
  quality: Quality;
  cache: TileCache;
}

/** What is wanted of the steps. */
export interface Aim {
  /** The result of this many. */
  results: number;
  /** To look at one: at its layers, its mask, or only at its input. */
  shown?: { index: number; layers: boolean; mask: boolean } | undefined;
}

/** The way of some pixels through the steps that matter to them. */
export interface Route {
  /** Names the pixels at its end: it changes only with something that can change them. */
  key: string;
  /** What it takes from the source. */
  read: Rect;
  visits: Visit[];
  tiles: Tile[];
}

interface Visit {
  step: ChainStep;
  isShown: boolean;
  /** Where its layers are read. */
  rect: Rect;
  amount: number;
  shapes: PlacedShape[] | undefined;
  layers: Tile[][];
}

/**
 * Steps on a source. No picture is kept between them: a job takes the source's pixels through all
 * of them, from their layers. So a tile is named by the route of its input, and stays solved for
 * as long as nothing on that route changes.
 */
export class Chain {
  readonly steps: readonly ChainStep[];
  readonly #context: RenderContext;
  readonly #source: RenderSource;
  readonly #picture: Rect;
  readonly #layers: Tile[][][] = [];

  constructor(context: RenderContext, source: RenderSource, steps: readonly ResolvedStep[]) {
    const { scene } = context;
    this.steps = chainSteps(steps, context, source.patch.scale);
    this.#context = context;
    this.#source = source;
    this.#picture = cover(between(0, 0, scene.width, scene.height), source.patch.scale);
  }

  /** All tiles of each layer of a step. */
  layers(index: number): Tile[][] {
    const { patch, quality } = this.#source;
    const step = this.steps[index];
    this.#layers[index] ??= step.layers.map((needs, layer) => {
      const areas =
        quality === 'final' ? tileAreas(step, needs) : [{ kept: cover(patch), read: cover(patch) }];
      return areas.flatMap((area) => this.#tile(index, layer, needs, area) ?? []);
    });
    return this.#layers[index];
  }

  route(crop: Rect, { results, shown }: Aim): Route {
    const { patch } = this.#source;
    const visits: Visit[] = [];
    let rect = crop;
    for (let index = Math.max(results - 1, shown?.index ?? -1); index >= 0; index--) {
      const step = this.steps[index];
      const looks = index === shown?.index ? shown : undefined;
      const isTaken = index < results && step.amount > 0;
      if (!isTaken && !looks) continue;

      const hasMask = step.mask && (isTaken || looks?.mask);
      const shapes = hasMask ? shapesIn(step.mask ?? [], rect, patch.scale) : undefined;
      const isRendered = looks?.layers || (isTaken && shapes?.length !== 0);
      if (!isRendered && !looks && !step.flattens) continue;

      if (isRendered) rect = intersect(widen(rect, step.reach), patch);
      const layers = isRendered ? this.layers(index).map((tiles) => this.#over(tiles, rect)) : [];
      const amount = isTaken ? step.amount : 0;
      visits.unshift({ step, isShown: Boolean(looks), rect, amount, shapes, layers });
    }
    const tiles = visits.flatMap(({ layers }) => layers.flat());
    return { key: fingerprint(...visits.map(describe)), read: rect, visits, tiles };
  }

  /**
   * Waits for all that a route needs, and gives a way to cut a job's input from it.
   *
   * @param mask Another that the job will draw.
   */
  async feed(
    route: Route,
    signal?: AbortSignal,
    mask: PlacedShape[] = [],
  ): Promise<() => RenderInput> {
    const { read, visits, tiles } = route;
    const { patch, quality, cache } = this.#source;
    const { scene, colour } = this.#context;
    const shapes = [...visits.flatMap(({ shapes = [] }) => shapes), ...mask];
    const guideReach = Math.max(-1, ...shapes.map(({ guideReach = -1 }) => guideReach));
    const [solved, guide, ...scenes] = await Promise.all([
      cache.obtain(tiles, signal),
      guideReach >= 0 ? this.#context.guide() : undefined,
      ...visits.map(({ step, layers }) =>
        layers.length > 0 ? this.#context.measure(step, quality) : step.scene,
      ),
    ]);
    const pass = ({ rect, amount, shapes, layers }: Visit, index: number): Pass => ({
      scene: scenes[index],
      amount,
      mask: shapes?.map(({ shape }) => shape),
      layers: layers.map((tiles) =>
        tiles.flatMap((tile) => this.#cut(solved.get(tile) as LayerTile, rect)),
      ),
    });
    return () => ({
      patch: cut(patch, read),
      colour,
      scene,
      passes: visits.map(pass),
      guide: guide && cutGuide(guide, { ...read, scale: patch.scale }, guideReach),
    });
  }

  #tile(
    index: number,
    layer: number,
    needs: LayerNeeds,
    { kept, read }: TileArea,
  ): Tile | undefined {
    const { patch, quality } = this.#source;
    const step = this.steps[index];
    const shapes = needs.followsMask ? shapesIn(step.mask ?? [], read, patch.scale) : undefined;
    if (shapes?.length === 0) return undefined;

    const parts = unwrap(read, this.#picture).map(({ part }) => part);
    const routes = parts.map((part) => this.route(part, { results: index }));
    const where = [kept, read].map(({ x, y, width, height }) => [x, y, width, height]).join();
    const causes = [...routes, ...(shapes ?? [])].map(({ key }) => key);
    return {
      key: fingerprint(needs.key, step.measuresKey, where, ...causes),
      rect: kept,
      isBrief: needs.followsMask && quality === 'final' && pixels(read) <= BRIEF_PIXELS,
      inputs: routes.flatMap(({ tiles }) => tiles),
      solve: async (options) => {
        const [scene, ...feeds] = await Promise.all([
          this.#context.measure(step, quality),
          ...routes.map((route) => this.feed(route, options.signal, shapes)),
        ]);
        const mask = shapes?.map(({ shape }) => shape);
        return this.#context.run(
          'solve',
          () => [
            { inputs: feeds.map((feed) => feed()), parts, read, kept, mask },
            scene,
            layer,
            quality,
          ],
          options,
        );
      },
    };
  }

  #over(tiles: readonly Tile[], rect: Rect): Tile[] {
    return tiles.filter((tile) =>
      unwrap(tile.rect, this.#picture).some(({ part }) => overlaps(part, rect)),
    );
  }

  #cut(layer: LayerTile, rect: Rect): LayerTile[] {
    const moved = <Moved extends Rect>(what: Moved, by: number): Moved => ({
      ...what,
      x: what.x + by,
    });
    return unwrap(layer, this.#picture)
      .filter(({ part }) => overlaps(part, rect))
      .map(({ shift }) =>
        cutLayerTile({ ...moved(layer, shift), tile: moved(layer.tile, shift) }, rect),
      );
  }
}

/** The part of the guide that lies under a patch, and within `reach` full-size pixels of it. */
export function cutGuide(guide: Patch, under: Rect & { scale: number }, reach: number): Patch {
  const around = cover(widen(under, reach / under.scale + 1), guide.scale / under.scale);
  return cut(guide, widen(around, 1));
}

function describe({ step, isShown, amount, shapes, layers }: Visit): string {
  const keys = (parts: readonly { key: string }[]): string[] => parts.map(({ key }) => key);
  const effect = layers.length > 0 && [step.scene.settings, step.measuresKey, layers.map(keys)];
  return JSON.stringify([isShown, amount, shapes && keys(shapes), effect]);
}
