// Generated from crates/bindings by `npm run types`. Do not edit.

import type { BitDepth, ColourModel, Samples } from '../../core/picture.ts';
import type { Rect } from '../../core/rect.ts';
import type { ResolvedSettings, View } from '../../settings/index.ts';
import type { MaskShape, Screen } from '../generated.ts';

/**
 * RGBA cut from the picture reduced by the whole number `scale`. The rect is in reduced pixels.
 */
export type Patch = { x: number, y: number, width: number, height: number, scale: number, data: Samples,
};

/**
 * One tile of a layer, or a part of one: planes of half floats, each of which covers the rect.
 */
export type LayerTile = { x: number, y: number, width: number, height: number,
  /**
   * What was solved, from which the cross-fade follows. It may begin left of a panorama.
   */
  tile: Rect, data: Uint16Array,
};

/**
 * All that a patch needs to know of one step, and of the whole of its input.
 */
export type Scene = { width: number, height: number, hdr: boolean, statistics: Float32Array,
  /**
   * For an effect that reads it.
   */
  noise?: Float32Array, settings: ResolvedSettings,
};

/**
 * Planes of floats, one after another.
 */
export type Floats = { data: Float32Array,
};

/**
 * One step, with all that it needs for one patch.
 */
export type Pass = { scene: Scene, amount: number,
  /**
   * From 0 to 1 for each pixel of the patch.
   */
  mask: Floats | undefined,
  /**
   * For each layer, the tiles that touch the patch, in order.
   */
  layers: Array<Array<LayerTile>>,
};

/**
 * What earlier steps have made of a patch.
 */
export type Snapshot = {
  /**
   * Red, green and blue.
   */
  planes: Floats,
  /**
   * Whether they have all kept a high dynamic range.
   */
  hdr: boolean,
};

/**
 * A patch of the unedited picture, and the passes that it is to go through.
 */
export type RenderInput = { patch: Patch, colour: ColourModel | undefined,
  /**
   * Of the unedited picture.
   */
  scene: Scene,
  /**
   * What the first pass is given, if not the patch itself.
   */
  snapshot?: Snapshot, passes: Array<Pass>,
};

/**
 * What masks match on, in a patch.
 */
export type GuideInput = {
  /**
   * The patch, with no passes.
   */
  unedited: RenderInput,
  /**
   * The base of the unedited picture, around it.
   */
  base: Patch,
};

/**
 * Shapes to draw in `rect` of the picture reduced by `scale`.
 */
export type MaskInput = { rect: Rect, scale: number,
  /**
   * What earlier shapes have covered there.
   */
  before: Floats | undefined, shapes: MaskShape[], guide: GuideInput | undefined,
};

/**
 * What can be shown of an edit. `"input"` is what a step is given, and `"mask"` is white, with the
 * step's mask as its opacity.
 */
export type EditView = "input" | "mask" | View;

/**
 * What a view is turned into.
 */
export type Output = { "screen": Screen } | { "bitDepth": BitDepth } | { "dither": boolean };
