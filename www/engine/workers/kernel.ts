// The engine's calls into the kernel, where all pixel maths lives. They are synchronous, need it loaded
// in the calling thread, and take and give plain data that survives `postMessage`.

import type { BitDepth, ColourModel, Samples } from '../../core/picture.ts';
import type { Rect } from '../../core/rect.ts';
import type { Shape } from '../../edit/index.ts';
import { Instance } from '../../runtime/index.ts';
import type { ResolvedSettings, View } from '../../settings/index.ts';
import * as glue from '../../wasm/kernel.js';
import type { Needs, Reframing, Screen } from '../generated.ts';

export const kernel = /* @__PURE__ */ new Instance('kernel', glue.default, glue.__wbg_reset_state);

/** The longest side of the reduced copy that statistics are taken from. */
const OVERVIEW_SIDE = 1024;

/** RGBA cut from the picture reduced by the whole number `scale`. The rect is in reduced pixels. */
export interface Patch extends Rect {
  scale: number;
  data: Samples;
}

/** Detail in half floats: `channels` planes, one after another, each covering the rect. */
export interface Layer extends Rect {
  /** What was solved. The cross-fade follows from it, so a layer can be cut to a smaller rect. */
  tile: Rect;
  channels: number;
  data: Uint16Array;
}

/** All that a patch needs to know of one step, and of the whole of its input. */
export interface Scene {
  width: number;
  height: number;
  hdr: boolean;
  statistics: Float32Array;
  /** For an effect that reads it. */
  noise?: Float32Array;
  settings: ResolvedSettings;
}

/** A shape in the pixels of the full-size picture. */
export interface PackedShape extends Required<Pick<Shape, 'kind' | 'mode'>> {
  numbers: Float32Array;
}

/** One step, with all that it needs for one patch. */
export interface Pass {
  scene: Scene;
  amount: number;
  mask?: PackedShape[] | undefined;
  /** For each layer, the tiles that touch the patch, in order. With none, nothing is changed. */
  layers: Layer[][];
}

/** A patch of the unedited picture, and the passes that it is to go through. */
export interface Feed {
  patch: Patch;
  colour: ColourModel | undefined;
  /** Of the unedited picture. */
  scene: Scene;
  passes: Pass[];
  /** The base that masks match on, around the patch. */
  guide: Patch | undefined;
}

/** The input of one solve. */
export interface TileFeed {
  /** Each is cut to its rect in `parts`, and side by side they are the pixels of `read`. */
  feeds: Feed[];
  parts: Rect[];
  read: Rect;
  /** The part of `read` that the layer is wanted for. */
  kept: Rect;
  mask: PackedShape[] | undefined;
}

/** A draft gives up a slow schedule for the default one. */
export type Quality = 'draft' | 'final';

/** `'input'` is what a step is given, and `'mask'` is white, with its mask as the opacity. */
export type EditView = View | 'input' | 'mask';

/** What ranges match at a pixel, from 0 to 1. */
export interface Picked {
  colour: [r: number, g: number, b: number];
  light: number;
}

export type Output =
  /** RGBA8 for a canvas. */
  | ({ to: 'screen' } & Screen)
  /** Samples in the picture's own colour space, or in sRGB if it is HDR; as floats, its light. */
  | { to: 'picture'; bitDepth: BitDepth };

/** The overlapping tiles to solve, row by row. */
export function tileGrid(width: number, height: number): Rect[] {
  return kernel.call(() => glue.tileGrid(width, height));
}

/** For the picture reduced by `scale`. */
export function needs(scene: Scene, scale: number): Needs {
  return kernel.call(() => glue.needs(scene, scale));
}

/** Averages blocks of `factor` by `factor` pixels. The patch must start on a multiple of it. */
export function reduce(patch: Patch, factor: number): Patch {
  return {
    x: patch.x / factor,
    y: patch.y / factor,
    width: Math.ceil(patch.width / factor),
    height: Math.ceil(patch.height / factor),
    scale: patch.scale * factor,
    data: kernel.call(() => glue.reduce(patch, factor)),
  };
}

/** The power of two by which the whole picture is reduced for `measure`. */
export function overviewScale(width: number, height: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(Math.max(width, height) / OVERVIEW_SIDE)));
}

/** The statistics of the whole picture. They do not depend on the settings. */
export function measure(overview: Patch, colour?: ColourModel): Float32Array {
  return kernel.call(() => glue.measure(overview, colour));
}

/** The same, of the picture after its passes. */
export function remeasure(overview: Feed): Float32Array {
  return kernel.call(() => glue.remeasure(overview));
}

/** The noise of a scene's input, from samples of it at full size. */
export function measureNoise(samples: Feed[], scene: Scene): Float32Array {
  return kernel.call(() => glue.measureNoise(samples, scene));
}

/** The guide at a feed's first pixel. */
export function pick(pixel: Feed): Picked {
  const [r, g, b, light] = kernel.call(() => glue.pick(pixel));
  return { colour: [r, g, b], light };
}

/** The solve of layer `index` on one tile, an iteration at a time. */
export class Split {
  readonly #tile: Rect;
  /** The same pixels, counted on from the first part. */
  readonly #kept: Rect;
  readonly #split: glue.Split;

  constructor(tile: TileFeed, scene: Scene, index: number, quality: Quality) {
    const { feeds, parts, read, kept, mask } = tile;
    this.#tile = kept;
    this.#kept = { ...kept, x: kept.x - read.x + parts[0].x };
    this.#split = kernel.call(
      () => new glue.Split(feeds, parts, scene, index, mask, quality === 'draft'),
    );
  }

  /** Runs one iteration, and tells which part of them is done. */
  step(): number {
    return kernel.call(() => this.#split.step());
  }

  /** Gives the result, and frees the split. */
  finish(): Layer {
    const tile = this.#tile;
    const data = kernel.call(() => this.#split.finish(this.#kept));
    return { ...tile, tile, channels: data.length / (tile.width * tile.height), data };
  }

  free(): void {
    this.#split.free();
  }
}

/**
 * Renders `crop` in each view. A pixel's value does not depend on how the picture is cut into crops.
 *
 * @param feed The crop and the `reach` of every pass, as far as the picture goes.
 * @param selected The pass that views other than the original and the result are of.
 */
export function compose(
  feed: Feed,
  crop: Rect,
  selected: number,
  views: EditView[],
  output: Output,
): Patch[] {
  const target = output.to === 'screen' ? output : output.bitDepth;
  const { width, height } = output.to === 'screen' ? output : crop;
  const rendered: Samples[] = kernel.call(() => glue.compose(feed, crop, selected, views, target));
  const { scale } = feed.patch;
  return rendered.map((data) => ({ x: crop.x, y: crop.y, width, height, scale, data }));
}

/** The new pixels of a part of a finished picture. */
export function reframe(
  patch: Patch,
  colour: ColourModel | undefined,
  reframing: Reframing,
  bitDepth: BitDepth,
): { data: Samples } {
  return { data: kernel.call(() => glue.reframe(patch, colour, reframing, bitDepth)) };
}
