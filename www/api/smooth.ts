import type { HostImageData } from '../core/host-types.ts';
import { withFilter } from './init.ts';

export interface SmoothOptions {
  /**
   * `'crisp'`, the default, keeps outlines at every `lambda`. Up to 0.01 it is `'admm'`, which blurs
   * them beyond that. `'hqs'` is the paper's Algorithm 1, which is slower and blurs more.
   */
  method?: 'crisp' | 'admm' | 'hqs';
  /** Which derivative is made sparse: 1 gives flat pieces, 2 (the default) ramps, 3 curves. */
  order?: 1 | 2 | 3;
  /** The factor by which `alpha` fades as `'admm'` or `'hqs'` goes on, from 0 to 1. 0.95 by default. */
  tau?: number;
  /**
   * The coupling weight at which those two stop. Less leaves the result softer and nearer the
   * input. With it, the default method is `'admm'`.
   */
  betaMax?: number;
  /** `'log'` smooths log intensity, which keeps more in the shadows. `'linear'` by default. */
  domain?: 'linear' | 'log';
  /** In pixels. Anything narrower is detail, whatever its contrast. 0, the default, is off. */
  size?: number;
  /** One number from 0 to 1 for each pixel: Eq. 5's A. At 0 a pixel is ignored, and filled in. */
  confidence?: Float32Array;
  /** `false` solves a large picture in one piece, which takes about 130 bytes a pixel. */
  tiled?: boolean;
  /** Called after each iteration, last with 1. If it throws, `smooth` stops and throws the same. */
  onProgress?: (fraction: number) => void;
}

/** The array that `smooth` returns for an input of type `Input`. */
export type Smoothed<Input> = Input extends Float32Array
  ? Float32Array<ArrayBuffer>
  : Input extends Uint16Array
    ? Uint16Array<ArrayBuffer>
    : Uint8ClampedArray<ArrayBuffer>;

/**
 * The base layer of a picture: its edges and ramps, without noise or fine texture. It runs in the
 * calling thread, after `init`, and leaves its input and the alpha channel as they are.
 *
 * @param rgba Interleaved, with straight alpha. Floats are from 0 to 1, and are not clamped.
 * @param alpha How much fine detail to keep. Useful from 0.01 to 10.
 * @param lambda How much to smooth. Useful from 0.0001 to 1; 0 changes nothing.
 * @param kappa How fast to converge, above 1. 2 suits the default method.
 */
export function smooth<Input extends Uint8Array | Uint8ClampedArray | Uint16Array | Float32Array>(
  rgba: Input,
  width: number,
  height: number,
  alpha: number,
  lambda: number,
  kappa: number,
  options?: SmoothOptions,
): Smoothed<Input>;
/** The same for an `ImageData`. The result is in the same colour space. */
export function smooth(
  image: HostImageData,
  alpha: number,
  lambda: number,
  kappa: number,
  options?: SmoothOptions,
): HostImageData;
export function smooth(input: unknown, ...rest: unknown[]): unknown {
  return withFilter((filter) =>
    isImageData(input)
      ? filter.smoothImageData(input, rest[0], rest[1], rest[2], rest[3])
      : filter.smooth(input, rest[0], rest[1], rest[2], rest[3], rest[4], rest[5]),
  );
}

/** By name, since Node has no such class and an iframe has its own. */
function isImageData(input: unknown): input is ImageData {
  return Object.prototype.toString.call(input) === '[object ImageData]';
}
