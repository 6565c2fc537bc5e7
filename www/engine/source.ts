import type { Picture } from '../core/picture.ts';
import type { Rect } from '../core/rect.ts';
import { cover, grow } from '../core/rect.ts';
import type { ResolvedSettings, View } from '../settings/index.ts';
import { type Layer, type Output, overviewScale, type Patch, reach, type Scene } from './kernel.ts';
import { LayerCache } from './layer-cache.ts';
import { cut, cutLayer } from './patches.ts';
import type { JobOptions, Run } from './pool.ts';
import { Priority } from './priority.ts';
import { Pyramid } from './pyramid.ts';

/** What to make of a picture: some views of it under one set of settings. */
export interface Look {
  settings: ResolvedSettings;
  views: readonly View[];
}

export function needsLayers({ views }: Look): boolean {
  return views.some((view) => view !== 'original');
}

/** An open picture's pixels, statistics and layers: what drafts and final renditions draw on. */
export class Source {
  readonly pyramid: Pyramid;
  readonly layers: LayerCache;
  readonly run: Run;
  readonly #scene: Omit<Scene, 'settings'>;
  /** By scale. Asking the kernel for each of some hundred cells would make a long task. */
  readonly #reaches = new WeakMap<Look, number[]>();

  static async open(picture: Picture, run: Run, signal?: AbortSignal): Promise<Source> {
    const { width, height, data, colour } = picture;
    const options = { priority: Priority.opening, signal };
    const pyramid = new Pyramid(picture, run);
    const overview = await pyramid.build(overviewScale(width, height), options);
    const statistics = await run('measure', () => [cut(overview), colour], options);
    const hdr = data instanceof Float32Array;
    return new Source(pyramid, { width, height, hdr, statistics, ...(colour && { colour }) }, run);
  }

  private constructor(pyramid: Pyramid, scene: Omit<Scene, 'settings'>, run: Run) {
    this.pyramid = pyramid;
    this.layers = new LayerCache(pyramid.full, run);
    this.run = run;
    this.#scene = scene;
  }

  get bounds(): Rect {
    return cover(this.pyramid.full);
  }

  scene({ settings }: Look): Scene {
    return { ...this.#scene, settings };
  }

  /** `crop` and the pixels around it that the effect reads, in the picture reduced by `scale`. */
  context(look: Look, crop: Rect, scale: number): Rect {
    const reaches = this.#reaches.get(look) ?? [];
    this.#reaches.set(look, reaches);
    reaches[scale] ??= reach(this.scene(look), scale);
    return grow(crop, reaches[scale], cover(this.bounds, scale));
  }

  /** Renders `crop` of `patch` in each view. `layers` holds each layer's tiles around the crop. */
  compose(
    look: Look,
    { patch, layers }: { patch: Patch; layers: Layer[][] },
    crop: Rect,
    output: Output,
    options: JobOptions,
  ): Promise<Patch[]> {
    const context = this.context(look, crop, patch.scale);
    const cutTiles = (): Layer[][] =>
      layers.map((tiles) => tiles.map((tile) => cutLayer(tile, context)));
    return this.run(
      'compose',
      () => [cut(patch, context), cutTiles(), this.scene(look), crop, [...look.views], output],
      options,
    );
  }
}
