// The engine's calls into the kernel, where all pixel maths lives. They are synchronous, need it loaded
// in the calling thread, and take and give plain data that survives `postMessage`.

import type { BitDepth, ColourModel, Samples } from '../../core/picture.ts';
import type { Rect } from '../../core/rect.ts';
import { Instance } from '../../runtime/index.ts';
import * as glue from '../../wasm/kernel.js';
import type { MaskShape, Needs, Quality, Reframing } from '../generated.ts';
import type { EditView, LayerTile, Output, Patch, RenderInput, Scene } from './generated.ts';

export type { Quality } from '../generated.ts';
export type * from './generated.ts';

export const kernel = /* @__PURE__ */ new Instance('kernel', glue.default, glue.__wbg_reset_state);

/** The longest side of the reduced copy that statistics are taken from. */
const OVERVIEW_SIDE = 1024;

/** The input of one solve. */
export interface TileInput {
  /** Each is cut to its rect in `parts`, and side by side they are the pixels of `read`. */
  inputs: RenderInput[];
  parts: Rect[];
  read: Rect;
  /** The part of `read` that the layer is wanted for. */
  kept: Rect;
  mask: MaskShape[] | undefined;
}

/** What ranges match at a pixel, from 0 to 1. */
export interface Picked {
  colour: [r: number, g: number, b: number];
  light: number;
}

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
export function remeasure(overview: RenderInput): Float32Array {
  return kernel.call(() => glue.remeasure(overview));
}

/** The noise of a scene's input, from samples of it at full size. */
export function measureNoise(samples: RenderInput[], scene: Scene): Float32Array {
  return kernel.call(() => glue.measureNoise(samples, scene));
}

/** The guide at an input's first pixel. */
export function pick(pixel: RenderInput): Picked {
  const [r, g, b, light] = kernel.call(() => glue.pick(pixel));
  return { colour: [r, g, b], light };
}

/** The solve of layer `index` on one tile, an iteration at a time. */
export class Split {
  readonly #tile: Rect;
  /** The same pixels, counted on from the first part. */
  readonly #kept: Rect;
  readonly #split: glue.Split;

  constructor(tile: TileInput, scene: Scene, index: number, quality: Quality) {
    const { inputs, parts, read, kept, mask } = tile;
    this.#tile = kept;
    this.#kept = { ...kept, x: kept.x - read.x + parts[0].x };
    this.#split = kernel.call(() => new glue.Split(inputs, parts, scene, index, mask, quality));
  }

  /** Runs one iteration, and tells which part of them is done. */
  step(): number {
    return kernel.call(() => this.#split.step());
  }

  /** Gives the result, and frees the split. */
  finish(): LayerTile {
    const tile = this.#tile;
    const data = kernel.call(() => this.#split.finish(this.#kept));
    return { ...tile, tile, data };
  }

  free(): void {
    this.#split.free();
  }
}

/**
 * Renders `crop` in each view. A pixel's value does not depend on how the picture is cut into crops.
 *
 * @param input The crop and the `reach` of every pass, as far as the picture goes.
 * @param selected The pass that views other than the original and the result are of.
 */
export function compose(
  input: RenderInput,
  crop: Rect,
  selected: number,
  views: EditView[],
  output: Output,
): Patch[] {
  const { width, height } = 'screen' in output ? output.screen : crop;
  const rendered: Samples[] = kernel.call(() => glue.compose(input, crop, selected, views, output));
  const { scale } = input.patch;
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
