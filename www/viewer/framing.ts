import { roundFraction } from '../core/numbers.ts';
import { grow, type Rect, type Size } from '../core/rect.ts';
import {
  cropRect,
  type Frame,
  framedSize,
  orientation,
  Straightening,
  transformRect,
} from '../edit/index.ts';

/**
 * A picture in its frame. The engine renders it straightened but upright and uncropped, called the
 * source here. The viewer does the rest as it draws, so that a new crop renders nothing again.
 */
export class Framing {
  readonly straightening: Straightening;
  /** The framed picture, before any reduction. */
  readonly size: Size;
  /** Equal for framings that show the same. */
  readonly key: string;
  readonly #crop: Rect;
  /** Only its turn and flip. */
  readonly #frame: Frame;

  constructor(picture: Size, frame: Frame = {}) {
    const { angle = 0, turn = 0, flip = false } = frame;
    this.straightening = new Straightening(picture, angle);
    this.#crop = cropRect(frame, picture);
    this.#frame = { turn, flip };
    this.size = framedSize(this.#frame, this.#crop);
    this.key = JSON.stringify([this.straightening.picture, angle, this.#crop, turn, flip]);
  }

  get source(): Size {
    return this.straightening.size;
  }

  /**
   * With the framed picture resized to `shown`: the size of the source, and the map from its pixels
   * to those of `shown`. The map takes whole pixels to whole pixels, so drawing through it is exact.
   */
  at(shown: Size): { size: Size; matrix: DOMMatrix } {
    const { source } = this;
    const crop = this.#crop;
    const kept = framedSize(this.#frame, shown);
    const [left, width] = enlarge(crop.x, crop.width, source.width, kept.width);
    const [top, height] = enlarge(crop.y, crop.height, source.height, kept.height);
    const matrix = DOMMatrix.fromMatrix(orientation(this.#frame, kept)).translate(-left, -top);
    return { size: { width, height }, matrix };
  }

  /** From the source's pixels to the framed picture's. */
  get matrix(): DOMMatrix {
    return this.at(this.size).matrix;
  }

  /** From the picture's own pixels to those of the source, once that is resized to `size`. */
  toSource(size = this.source): DOMMatrix {
    const { width, height } = this.source;
    const straighten = this.straightening.fromPicture;
    return new DOMMatrix().scale(size.width / width, size.height / height).multiply(straighten);
  }

  /** From fractions of the framed picture to fractions of the picture itself. */
  locate(x: number, y: number): [number, number] {
    const { picture } = this.straightening;
    const back = this.matrix.multiply(this.toSource()).inverse();
    const point = back.transformPoint({ x: x * this.size.width, y: y * this.size.height });
    return [roundFraction(point.x / picture.width), roundFraction(point.y / picture.height)];
  }

  /**
   * The picture's own rect with the size and the middle of one in the framed picture. For a row, it
   * is the row or column that crosses it there.
   */
  rectAt(rect: Rect): Rect {
    const { straightening } = this;
    const level = transformRect(rect, this.matrix.inverse());
    const { x, y, width, height } = straightening.under(level);
    const [left, top] = [x + (width - level.width) / 2, y + (height - level.height) / 2];
    return grow({ ...level, x: Math.round(left), y: Math.round(top) }, 0, straightening.picture);
  }
}

/** Along one axis, once the crop is `kept` long: where it starts, and the length of the whole. */
function enlarge(start: number, length: number, whole: number, kept: number): [number, number] {
  const resized = Math.round((whole * kept) / length);
  return [Math.min(Math.round((start * kept) / length), resized - kept), resized];
}
