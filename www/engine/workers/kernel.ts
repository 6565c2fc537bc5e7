// The engine's calls into the kernel, where all pixel maths lives. It must be loaded in the calling
// thread. They take and give plain data that survives `postMessage`.

import type { BitDepth, ColourModel, Samples } from '../../core/picture.ts';
import type { Rect } from '../../core/rect.ts';
import { Instance } from '../../runtime/instance.ts';
import type { Develop } from '../../settings/index.ts';
import * as glue from '../../wasm/kernel.js';
import type { Needs, Quality, Reframing } from '../generated.ts';
import type {
  EditView,
  Floats,
  GuideInput,
  LayerTile,
  MaskInput,
  Output,
  Patch,
  RenderInput,
  Scene,
} from './generated.ts';

export type { Quality } from '../generated.ts';
export type * from './generated.ts';

export const kernel = /* @__PURE__ */ new Instance('kernel', glue.default, glue.__wbg_reset_state);

/** The longest side of the reduced copy that statistics are taken from. */
const OVERVIEW_SIDE = 1024;

/** A long job yields its progress, and can be paused or dropped wherever it does. */
export type Work<Result> = Generator<number, Result, void>;

/** The input of one solve. */
export interface TileInput {
  /** Side by side, they are the pixels of `read`. */
  parts: RenderInput[];
  read: Rect;
  /** The part of `read` that the layer is wanted for. */
  kept: Rect;
  /** In `read`, for a layer that follows it. */
  mask: Floats | undefined;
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

/** The noise of a scene's input, from samples of it at full size. */
export function measureNoise(samples: RenderInput[], scene: Scene): Float32Array {
  return kernel.call(() => glue.measureNoise(samples, scene));
}

/** Whether a scene's effect is there to remove noise, and its measure shows none. */
export function findsNoNoise(scene: Scene): boolean {
  return kernel.call(() => glue.findsNoNoise(scene));
}

/** The base of a whole picture, with how surely each pixel is skin as its opacity. */
export function markSkin(whole: GuideInput): Patch {
  return { ...whole.base, data: kernel.call(() => glue.markSkin(whole)) };
}

/** The guide at an input's first pixel. */
export function pick(pixel: GuideInput): Picked {
  const [r, g, b, light] = kernel.call(() => glue.pick(pixel));
  return { colour: [r, g, b], light };
}

/** A start for `develop` on a small copy of a step's input, or what makes a sample of that grey. */
export function develop(
  patch: Patch,
  colour: ColourModel | undefined,
  scene: Scene,
  isGrey: boolean,
): Develop {
  return kernel.call(() => glue.develop(patch, colour, scene, isGrey));
}

/** The result of an input's passes in `crop`, from which later passes can go on. */
export function snapshot(input: RenderInput, crop: Rect): Floats {
  return { data: kernel.call(() => glue.snapshot(input, crop)) };
}

/** The solve of layer `index` on one tile, an iteration at a time. */
export function solve(
  input: TileInput,
  scene: Scene,
  index: number,
  quality: Quality,
): Work<LayerTile> {
  const { parts, read, kept, mask } = input;
  // The kernel counts on from the first part, where a tile comes round a panorama.
  const wanted = { ...kept, x: kept.x - read.x + parts[0].patch.x };
  return inSteps(
    () => new glue.Split(parts, scene, index, mask?.data, quality),
    (split) => ({ ...kept, tile: kept, data: split.finish(wanted) }),
  );
}

/** A part of a mask, a shape or a stretch of a stroke at a time. */
export function drawMask(input: MaskInput): Work<Floats> {
  return inSteps(
    () => new glue.MaskDrawing(input),
    (drawing) => ({ data: drawing.finish() }),
  );
}

/** @param finish It frees what `start` made. */
function* inSteps<State extends { step(): number; free(): void }, Result>(
  start: () => State,
  finish: (state: State) => Result,
): Work<Result> {
  const state = kernel.call(start);
  let isDropped = true;
  try {
    for (let progress = 0; progress < 1; progress = kernel.call(() => state.step())) yield progress;
    isDropped = false;
    return kernel.call(() => finish(state));
  } catch (error) {
    // After a trap, the kernel that it lived in is gone.
    isDropped = false;
    throw error;
  } finally {
    if (isDropped) state.free();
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
  dither: boolean,
): { data: Samples } {
  return { data: kernel.call(() => glue.reframe(patch, colour, reframing, bitDepth, dither)) };
}
