// The engine's calls into the kernel, where all pixel maths lives. They are synchronous, need `init`
// in the calling thread, and take and give plain data that survives `postMessage`.

import type { ColourModel, Samples } from '../core/picture.ts';
import type { Rect } from '../core/rect.ts';
import type { ResolvedSettings, View } from '../settings/index.ts';
import * as kernel from '../wasm/kernel.js';
import { guard } from './guard.ts';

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

/** All that a patch needs to know of the whole picture. */
export interface Scene {
  width: number;
  height: number;
  hdr: boolean;
  colour?: ColourModel;
  statistics: Float32Array;
  settings: ResolvedSettings;
}

export type Output =
  /** RGBA8 for a canvas: `area`, which may cut through pixels, averaged to `width` by `height`. */
  | { to: 'screen'; gamut: 'srgb' | 'display-p3'; area: Rect; width: number; height: number }
  /** Samples in the picture's own colour space, or in sRGB if it is HDR. */
  | { to: 'picture'; bitDepth: 8 | 16 };

/** The overlapping tiles to solve, row by row. */
export function tileGrid(width: number, height: number): Rect[] {
  return guard(() => kernel.tileGrid(width, height));
}

/** A key for each layer that the scene needs. On one picture, equal keys mean equal layers. */
export function layerKeys(scene: Scene): string[] {
  return guard(() => kernel.layerKeys(scene));
}

/** How many pixels, at this scale, `compose` needs around its crop. */
export function reach(scene: Scene, scale: number): number {
  return guard(() => kernel.reach(scene, scale));
}

/** Averages blocks of `factor` by `factor` pixels. The patch must start on a multiple of it. */
export function reduce(patch: Patch, factor: number): Patch {
  return {
    x: patch.x / factor,
    y: patch.y / factor,
    width: Math.ceil(patch.width / factor),
    height: Math.ceil(patch.height / factor),
    scale: patch.scale * factor,
    data: guard(() => kernel.reduce(patch, factor)),
  };
}

/** The power of two by which the whole picture is reduced for `measure`. */
export function overviewScale(width: number, height: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(Math.max(width, height) / OVERVIEW_SIDE)));
}

/** The statistics of the whole picture. They do not depend on the settings. */
export function measure(overview: Patch, colour?: ColourModel): Float32Array {
  return guard(() => kernel.measure(overview, colour));
}

/** The solve of layer `index` on one patch, an iteration at a time. */
export class Split {
  readonly #tile: Rect;
  readonly #split: kernel.Split;

  constructor(patch: Patch, scene: Scene, index: number, quality: 'draft' | 'final') {
    const { x, y, width, height } = patch;
    this.#tile = { x, y, width, height };
    this.#split = guard(() => new kernel.Split(patch, scene, index, quality === 'draft'));
  }

  /** Runs one iteration, and tells which part of them is done. */
  step(): number {
    return guard(() => this.#split.step());
  }

  /** Gives the result, and frees the split. */
  finish(): Layer {
    const tile = this.#tile;
    const data = guard(() => this.#split.finish());
    return { ...tile, tile, channels: data.length / (tile.width * tile.height), data };
  }

  free(): void {
    this.#split.free();
  }
}

/**
 * Renders `crop` in each view. A pixel's value does not depend on how the picture is cut into crops.
 *
 * @param source The crop and its `reach`, as far as the picture goes.
 * @param layers For each layer, the tiles that touch `source`, in grid order. The original needs none.
 */
export function compose(
  source: Patch,
  layers: Layer[][],
  scene: Scene,
  crop: Rect,
  views: View[],
  output: Output,
): Patch[] {
  const target = output.to === 'screen' ? output : output.bitDepth;
  const { width, height } = output.to === 'screen' ? output : crop;
  const rendered: Samples[] = guard(() =>
    kernel.compose(source, layers, scene, crop, views, target),
  );
  return rendered.map((data) => ({
    x: crop.x,
    y: crop.y,
    width,
    height,
    scale: source.scale,
    data,
  }));
}
