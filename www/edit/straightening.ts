import { cover, grow, type Rect, type Size } from '../core/rect.ts';
import { type Matrix, transformRect } from './matrix.ts';

/** In degrees. More is a quarter turn and less. */
export const MOST_ANGLE = 45;
/** How many new pixels the kernel's filter reaches to each side. */
export const LOBES = 3;

/** A picture turned about its middle, and cut to the largest upright rectangle of its own shape. */
export class Straightening {
  readonly picture: Size;
  /** Degrees clockwise. */
  readonly angle: number;
  /** Of what is left. */
  readonly size: Size;
  /** From its pixels to the picture's. */
  readonly toPicture: Matrix;

  constructor({ width, height }: Size, angle = 0) {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((angle * Math.PI) / 180));
    const share = 1 / (cos + Math.abs(sin) * Math.max(width / height, height / width));
    const [across, down] = [width, height].map((side) => Math.max(1, Math.floor(side * share)));
    this.picture = { width, height };
    this.angle = angle;
    this.size = { width: across, height: down };
    this.toPicture = {
      a: cos,
      b: -sin,
      c: sin,
      d: cos,
      e: (width - cos * across - sin * down) / 2,
      f: (height + sin * across - cos * down) / 2,
    };
  }

  /** The other way. */
  get fromPicture(): Matrix {
    const { a, b, c, d, e, f } = this.toPicture;
    return { a, b: c, c: b, d, e: -(a * e + b * f), f: -(c * e + d * f) };
  }

  /** The least rect of the picture that holds a part of what is left. */
  under(part: Rect): Rect {
    return this.angle ? transformRect(part, this.toPicture) : part;
  }

  /** The picture's whole pixels that it takes to make a part, reduced by `reduction`. */
  read(part: Rect, reduction: number): Rect {
    const margin = this.angle ? Math.ceil(LOBES * reduction) : 0;
    return grow(cover(this.under(part)), margin, this.picture);
  }
}
