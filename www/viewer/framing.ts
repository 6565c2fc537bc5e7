import { bounds, type Rect, type Size } from '../core/rect.ts';
import { type Frame, framedSize, orientation } from '../edit/index.ts';

/**
 * A picture's crop, turn and flip. The engine renders the upright, uncropped picture, called the
 * source here, and the viewer frames it as it draws, so that a new frame renders nothing again.
 */
export class Framing {
  readonly source: Size;
  /** The framed picture. */
  readonly size: Size;
  /** Equal for framings that show the same. */
  readonly key: string;
  readonly #crop: Rect;
  /** Only its turn and flip. */
  readonly #frame: Frame;

  constructor(source: Size, crop: Rect = bounds(source), turn: Frame['turn'] = 0, flip = false) {
    this.source = { width: source.width, height: source.height };
    this.#crop = crop;
    this.#frame = { turn, flip };
    this.size = framedSize(this.#frame, crop);
    this.key = JSON.stringify([this.source, crop, turn, flip]);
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
}

/** Along one axis, once the crop is `kept` long: where it starts, and the length of the whole. */
function enlarge(start: number, length: number, whole: number, kept: number): [number, number] {
  const resized = Math.round((whole * kept) / length);
  return [Math.min(Math.round((start * kept) / length), resized - kept), resized];
}
