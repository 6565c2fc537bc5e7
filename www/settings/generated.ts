// Generated from crates/effects by `npm run types`. Do not edit.

/** What is made of the picture's base and detail. */
export type Effect = "smooth" | "denoise" | "enhance" | "multiscale" | "tonemap" | "pen" | "pencil" | "heal" | "deband" | "develop";

/** The fields of every effect. */
export type Fields = Smoothing & Smooth & Denoise & Enhance & Multiscale & Tonemap & Pen & Pencil & Heal & Deband & Develop;

/**
 * What can be shown of a picture under an effect.
 */
export type View = "original" | "base" | "detail" | "result" | "fine" | "medium" | "coarse";

/**
 * How the base is found. An effect reads only the fields that it has controls for.
 */
export type Smoothing = {
  /**
   * λ, the price of an edge pixel. More moves more of the picture from the base to the detail.
   */
  lambda: number,
  /**
   * α, how closely the base follows the picture's slopes. More keeps more fine detail in it.
   */
  alpha: number,
  /**
   * smooth, enhance, tonemap, pen, pencil: anything narrower is detail, whatever its contrast.
   * In thousandths of the picture's side; 0 is off.
   */
  size: number,
  /**
   * κ, the solver's step. Nearer to 1 is slower and more thorough.
   */
  kappa: number,
  /**
   * The base is made of flat (1), sloping (2) or curved (3) pieces.
   */
  order: 1 | 2 | 3,
  /**
   * `"crisp"` keeps outlines at every λ. Under a light one it is `"admm"`, which blurs them under a
   * heavy one. `"hqs"` is the paper's Algorithm 1.
   */
  method: "crisp" | "admm" | "hqs",
  /**
   * `"log"` splits log intensity, which keeps more of the shadows in the base.
   */
  domain: "linear" | "log",
};

/**
 * The base, with some of the detail.
 */
export type Smooth = {
  /**
   * smooth: the share of the detail to keep.
   */
  keep: number,
  /**
   * smooth: how much more is kept of the strongest detail, such as lashes, hair and glints. From 0 to 1.
   */
  keepLines: number,
  /**
   * smooth: where there is a printer's screen, average its dots instead of removing them by `size`.
   */
  descreen: boolean,
};

/**
 * The picture less its noise, which is measured on the picture itself.
 */
export type Denoise = {
  /**
   * denoise: a factor on the automatic choice. Under 1, some of the grain stays.
   */
  strength: number,
  /**
   * denoise: one more factor, for colour noise alone.
   */
  colour: number,
};

/**
 * The picture, with a gain on its detail.
 */
export type Enhance = {
  /**
   * enhance: the factor on the detail. 1 changes nothing.
   */
  gain: number,
  /**
   * enhance: leave the colour of the detail, and so colour noise, as it is.
   */
  luminanceOnly: boolean,
  /**
   * enhance: how much less the detail is boosted where it is no more than the picture's noise.
   * From 0 to 1.
   */
  spareNoise: number,
};

/**
 * The picture, with a gain on each of three bands of detail.
 */
export type Multiscale = {
  /**
   * multiscale: the factor on the finest layer.
   */
  fineGain: number,
  /**
   * multiscale: the factor on the middle layer.
   */
  mediumGain: number,
  /**
   * multiscale: the factor on the coarsest layer.
   */
  coarseGain: number,
  /**
   * multiscale: leave the colour of the detail, and so colour noise, as it is.
   */
  luminanceOnly: boolean,
};

/**
 * A compressed base of log luminance, with its detail.
 */
export type Tonemap = {
  /**
   * tonemap: brightness, in stops from the automatic choice.
   */
  exposure: number,
  /**
   * tonemap: how far shadows and highlights are drawn together, from 0 to 1.
   */
  compression: number,
  /**
   * tonemap: local contrast, as a factor on the automatic choice.
   */
  detail: number,
  /**
   * tonemap: 0 is grey, 1 is natural.
   */
  saturation: number,
  /**
   * tonemap: in an ordinary photo, do not lift or saturate a pure colour until it is flat.
   */
  keepColours: boolean,
};

/**
 * Outlines and hatching in ink.
 */
export type Pen = {
  /**
   * pen: a factor on the width of strokes, which follows the picture's size.
   */
  lineWidth: number,
  /**
   * pen: how many outlines are drawn and how boldly, from 0 to 1.
   */
  darkness: number,
  /**
   * pen: how much of the picture's tone is hatched in, from 0 to 1.
   */
  shading: number,
};

/**
 * Outlines and shading in colour pencil.
 */
export type Pencil = {
  /**
   * pencil: a factor on the width of strokes, which follows the picture's size.
   */
  lineWidth: number,
  /**
   * pencil: how many outlines are drawn and how boldly, from 0 to 1.
   */
  darkness: number,
  /**
   * pencil: how much of the picture's tone is hatched in, from 0 to 1.
   */
  shading: number,
  /**
   * pencil: 0 is grey, 1 is natural.
   */
  saturation: number,
};

/**
 * The picture with the holes that the step's mask marks filled in.
 */
export type Heal = {
  /**
   * heal: 0 fills with the base alone; 1 adds detail borrowed from nearby.
   */
  texture: number,
};

/**
 * The picture less its bands and JPEG blocks, which are measured on the picture itself.
 */
export type Deband = {
  /**
   * deband: a factor on the automatic choice. Under 1, some of the banding stays.
   */
  strength: number,
};

/**
 * Exposure, tone and white balance. At its defaults it changes nothing.
 */
export type Develop = {
  /**
   * develop: stops of linear light.
   */
  exposure: number,
  /**
   * develop: from −1, flat, to 1.
   */
  contrast: number,
  /**
   * develop: darkens or brightens the light parts, from −1 to 1. Texture keeps its contrast.
   */
  highlights: number,
  /**
   * develop: the same for the dark parts.
   */
  shadows: number,
  /**
   * develop: from −1, which makes candlelight white, to 1, which does so for deep shade.
   */
  warmth: number,
  /**
   * develop: from −1, green, to 1, magenta.
   */
  tint: number,
  /**
   * develop: 0 is grey, and 1 changes nothing.
   */
  saturation: number,
};
