import type { ResolvedSettings, Settings } from '../settings/index.ts';

/** All that is done to a picture, as plain JSON. */
export interface Edit {
  /** Each works on the result of the one before. With none, the picture is left as it is. */
  steps: readonly Step[];
  frame?: Frame;
}

/** An effect, and how much of it goes where: out = in + amount × mask × (effect − in). */
export type Step = Settings & Blend;

/** How much of a step's effect is taken, and where. */
export interface Blend {
  /** From 0 to 1. 1 if missing. */
  amount?: number;
  /** `false` passes over the step. */
  enabled?: boolean;
  /** It starts empty, and takes its shapes in order. Without one, the step covers everything. */
  mask?: readonly Shape[];
}

/** Done last, in this order: straighten, crop, turn, flip, reduce. */
export interface Frame {
  /**
   * Degrees clockwise, from −45 to 45, about the picture's middle. What is left is the largest upright
   * rectangle of the picture's shape, at the same scale.
   */
  angle?: number;
  /** In fractions of that. Its corner and its size are each rounded to whole pixels. */
  crop?: readonly [x: number, y: number, width: number, height: number];
  /** Degrees clockwise. */
  turn?: 0 | 90 | 180 | 270;
  /** Swaps left and right. */
  flip?: boolean;
  /** The most pixels that the longer side may have. A picture is never enlarged. */
  longSide?: number;
}

/** In fractions of the upright, uncropped picture. The centre of column i is (i + 0.5) / width. */
export type PicturePoint = readonly [x: number, y: number];

/** A part of a mask, and how it joins the parts before it: by `"add"`, if `mode` is missing. */
export type Shape = { mode?: 'add' | 'subtract' | 'intersect' } & (
  | { kind: 'all' }
  | Brush
  | LinearGradient
  | RadialGradient
  | ColourRange
  | LightRange
  | Skin
);

/** A stroke through `points`, or a dab on one. */
export interface Brush {
  kind: 'brush';
  points: readonly PicturePoint[];
  /** For each point, a factor from 0 to 1 on the radius. */
  pressures?: readonly number[];
  /** A fraction of the picture's longer side. */
  radius: number;
  /** The share of the radius, inwards from the rim, that fades. 0.5 if missing. */
  feather?: number;
  /** How much one stroke covers, from 0 to 1. 1 if missing. */
  flow?: number;
  /** Stops at the base's edges: only the surface under the stroke's middle is covered. */
  snap?: boolean;
}

/** Whole at `from` and behind it, nothing at `to` and beyond. */
export interface LinearGradient {
  kind: 'linear';
  from: PicturePoint;
  to: PicturePoint;
}

/** An ellipse. */
export interface RadialGradient {
  kind: 'radial';
  centre: PicturePoint;
  /** Fractions of the picture's width and of its height. */
  radii: PicturePoint;
  /** The share of the radii, inwards from the rim, that fades. 0.5 if missing. */
  feather?: number;
}

/** Wherever the unedited picture's base has about this colour, in light or in shade. */
export interface ColourRange {
  kind: 'colour';
  /** sRGB, from 0 to 1. */
  colour: readonly [r: number, g: number, b: number];
  /** How unlike it a colour may be, from 0 to 1. */
  range: number;
}

/** Wherever the luma of the unedited picture's base is in this range, from 0 to 1. */
export interface LightRange {
  kind: 'light';
  from: number;
  to: number;
}

/** Skin of any tone, without brows and eyes. Its colour is fitted to the unedited picture. */
export interface Skin {
  kind: 'skin';
}

/** A checked step, with every field of its effect. */
export type ResolvedStep = ResolvedSettings & Blend;

/** A checked edit. */
export interface ResolvedEdit extends Edit {
  steps: readonly ResolvedStep[];
}
