// Generated from crates/pipeline by `npm run types`. Do not edit.

/** The shares of red, green and blue in luma. */
export const LUMA = [0.2126, 0.7152, 0.0722];

/** How much a brush covers, in equal steps inwards through its feathered rim. */
export const BRUSH_FALLOFF = [0.07407408, 0.25925928, 0.5, 0.7407408, 0.9259259, 1.0];

/**
 * A rectangle that may cut through pixels.
 */
export type Area = {
  /**
   * The left edge.
   */
  x: number,
  /**
   * The top edge.
   */
  y: number,
  /**
   * From the left edge to the right.
   */
  width: number,
  /**
   * From the top edge to the bottom.
   */
  height: number,
};

/**
 * The colour space of a canvas. Both have sRGB's curve.
 */
export type Gamut = "srgb" | "display-p3";

/**
 * Takes a new pixel's (x, y) to (a x + c y + e, b x + d y + f) among the old ones. It may turn,
 * mirror and reduce, but not stretch.
 */
export type Warp = { a: number, b: number, c: number, d: number, e: number, f: number,
};

/**
 * Where new pixels lie among the old ones.
 */
export type Sampling = { "area": Area } | { "warp": Warp };

/**
 * How a part of the picture is shown.
 */
export type Screen = {
  /**
   * The part, in the source's pixels.
   */
  from: Sampling,
  /**
   * Its width in screen pixels.
   */
  width: number,
  /**
   * Its height in screen pixels.
   */
  height: number,
  /**
   * The colour space of the canvas.
   */
  gamut: Gamut,
};

/**
 * What becomes of one part of a picture.
 */
export type Reframing = {
  /**
   * The part. If it is resampled, the source must reach three new pixels beyond it.
   */
  from: Sampling,
  /**
   * Its new width, before it is turned.
   */
  width: number,
  /**
   * Its new height, likewise.
   */
  height: number,
  /**
   * Where a step to the right leads once it is turned and flipped: one pixel along one axis.
   */
  right: [number, number],
  /**
   * Where a step down does.
   */
  down: [number, number],
};

/**
 * What a step's effect needs.
 */
export type Needs = {
  /**
   * Its layers, in order.
   */
  layers: Array<LayerNeeds>,
  /**
   * How many pixels it reads around those that it makes.
   */
  reach: number,
  /**
   * Whether its result is linear light, as its input is.
   */
  keepsRange: boolean,
  /**
   * Whether its result must be dithered if it is rounded to 8 bits.
   */
  needsDither: boolean,
  /**
   * Whether it reads the statistics of its own input.
   */
  readsStatistics: boolean,
  /**
   * Whether it reads the noise of that.
   */
  readsNoise: boolean,
};

/**
 * What one layer is made of.
 */
export type LayerNeeds = {
  /**
   * For one input, equal keys mean equal layers.
   */
  key: string,
  /**
   * How many pixels each tile of the grid grows by on every side.
   */
  spread: number,
  /**
   * How many pixels it reads around that, at full size.
   */
  margin: number,
  /**
   * Whether it depends on the step's mask, and is zero away from it.
   */
  followsMask: boolean,
};

/**
 * What a split is for.
 */
export type Quality = "draft" | "final";

/**
 * A part of a mask, in the pixels of the full-size picture. A mask starts empty, and takes its
 * shapes in order.
 */
export type MaskShape = {
  /**
   * How it joins those before it.
   */
  mode: Mode,
  /**
   * What it covers.
   */
  geometry: Geometry,
};

/**
 * How a shape joins those before it.
 */
export type Mode = "add" | "subtract" | "intersect";

/**
 * What a shape covers.
 */
export type Geometry = "all" | { "brush": Brush } | { "linear": {
  /**
   * Where it is whole.
   */
  from: [number, number],
  /**
   * Where it ends.
   */
  to: [number, number], } } | { "radial": {
  /**
   * Its middle.
   */
  centre: [number, number],
  /**
   * Half of its width and of its height.
   */
  radii: [number, number],
  /**
   * The share of them that fades.
   */
  feather: number, } } | { "colour": {
  /**
   * In sRGB.
   */
  colour: [number, number, number],
  /**
   * How unlike it a colour may be, from 0 to 1.
   */
  range: number, } } | { "light": {
  /**
   * The darkest that is whole.
   */
  from: number,
  /**
   * The brightest that is whole.
   */
  to: number, } } | "skin";

/**
 * A stroke.
 */
export type Brush = {
  /**
   * Where it goes: x, y and the radius of each dab, as 32-bit floats. There may be 100,000.
   */
  path: ArrayBuffer,
  /**
   * The share of the radius that fades.
   */
  feather: number,
  /**
   * The most that it covers.
   */
  flow: number,
  /**
   * Whether it covers only the surface under its middle.
   */
  snaps: boolean,
};
