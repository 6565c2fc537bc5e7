/** Interleaved RGBA with straight (not premultiplied) alpha. */
export type Samples = Uint8ClampedArray | Uint16Array | Float32Array;

/** @internal The size of a sample. Those of 32 bits are floats. */
export type BitDepth = 8 | 16 | 32;

/** @internal */
export function bitDepthOf(samples: Samples): BitDepth {
  return (8 * samples.BYTES_PER_ELEMENT) as BitDepth;
}

/** An upright picture in memory. */
export interface Picture {
  width: number;
  height: number;
  /**
   * Integer samples are in the colour space of `profile`, or in sRGB without one. Float samples
   * are linear light with sRGB primaries, at any scale: a high dynamic range picture.
   */
  data: Samples;
  /** The ICC profile of the samples. */
  profile?: Uint8Array;
  /** Without a `profile`, `"display-p3"` says that integer samples are in that space. */
  colorSpace?: 'srgb' | 'display-p3';
  /** Camera and date metadata, as an EXIF block. Without it, the file's own `xmp` is not saved. */
  exif?: Uint8Array;
  /** Credit, caption, keywords, rating and 360° tags, as an XMP packet. */
  xmp?: string;
  /** @internal A hash of `xmp` as it was decoded. */
  ownXmp?: string;
  /** Whether it is a whole 360° panorama, whose left and right edges meet. */
  wraps?: boolean;
  /** @internal How the frame has changed since `exif` and `xmp` were read, if it has. */
  frameChange?: FrameChange;
  /** What a user should know of how it was read or edited, such as that it was cut short. */
  notices?: string[];
  /** @internal `profile`, in the form that the kernel can apply without an ICC engine. */
  colour?: ColourModel;
}

/** @internal Where the points of a decoded picture are now, for the tags that place things in it. */
export interface FrameChange {
  /** The size that it had. */
  width: number;
  height: number;
  /**
   * `[a, b, c, d, e, f]` takes (x, y) to (a x + c y + e, b x + d y + f). Both points are in fractions
   * of their frame's sides, so a resize leaves it as it is.
   */
  matrix: Affine;
}

/** @internal */
export type Affine = [a: number, b: number, c: number, d: number, e: number, f: number];

/** @internal An RGB colour space as tone curves and a matrix. */
export interface ColourModel {
  /** Three equally long tables from evenly spaced samples to linear light; empty for sRGB's curve. */
  curves: Float32Array;
  /** Row-major 3×3, from the space's linear RGB to linear sRGB. Results may leave 0..1. */
  toSrgb: Float32Array;
}
