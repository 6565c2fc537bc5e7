import { between, bounds, type Rect, type Size } from '../core/rect.ts';

type Turn = 0 | 90 | 180 | 270;

/** The cosine and sine of each turn. */
const TURNS: Record<Turn, [number, number]> = { 0: [1, 0], 90: [0, 1], 180: [-1, 0], 270: [0, -1] };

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
  readonly #turn: Turn;
  readonly #flip: boolean;

  constructor(source: Size, crop: Rect = bounds(source), turn: Turn = 0, flip = false) {
    this.source = { width: source.width, height: source.height };
    this.#crop = crop;
    this.#turn = turn;
    this.#flip = flip;
    this.size = this.#turned(crop);
    this.key = JSON.stringify([this.source, crop, turn, flip]);
  }

  /**
   * With the framed picture resized to `shown`: the size of the source, and the map from its pixels
   * to those of `shown`. The map takes whole pixels to whole pixels, so drawing through it is exact.
   */
  at(shown: Size): { size: Size; matrix: DOMMatrix } {
    const { source } = this;
    const crop = this.#crop;
    const kept = this.#turned(shown);
    const [left, width] = enlarge(crop.x, crop.width, source.width, kept.width);
    const [top, height] = enlarge(crop.y, crop.height, source.height, kept.height);
    const [cos, sin] = TURNS[this.#turn];
    const mirror = this.#flip ? -1 : 1;
    const matrix = new DOMMatrix()
      .translate(shown.width / 2, shown.height / 2)
      .multiply(new DOMMatrix([mirror * cos, sin, -mirror * sin, cos, 0, 0]))
      .translate(-left - kept.width / 2, -top - kept.height / 2);
    return { size: { width, height }, matrix };
  }

  /** From the source's pixels to the framed picture's. */
  get matrix(): DOMMatrix {
    return this.at(this.size).matrix;
  }

  #turned({ width, height }: Size): Size {
    return this.#turn % 180 === 0 ? { width, height } : { width: height, height: width };
  }
}

export function transformRect({ x, y, width, height }: Rect, matrix: DOMMatrix): Rect {
  const a = matrix.transformPoint({ x, y });
  const b = matrix.transformPoint({ x: x + width, y: y + height });
  return between(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y));
}

/** Along one axis, once the crop is `kept` long: where it starts, and the length of the whole. */
function enlarge(start: number, length: number, whole: number, kept: number): [number, number] {
  const resized = Math.round((whole * kept) / length);
  return [Math.min(Math.round((start * kept) / length), resized - kept), resized];
}
