import { clamp, roundToDecimals } from '../../../core/numbers.ts';
import type { Rect, Size } from '../../../core/rect.ts';
import { cropRect, type Frame, MOST_ANGLE, transformRect } from '../../../edit/index.ts';
import { Framing } from '../../../viewer/framing.ts';

/** Long side over short. The picture's own is `Original`. */
const RATIOS: Record<string, number> = {
  '1:1': 1,
  '5:4': 5 / 4,
  '4:3': 4 / 3,
  '7:5': 7 / 5,
  '3:2': 3 / 2,
  '16:9': 16 / 9,
};
export const RATIO_NAMES = ['Free', 'Original', ...Object.keys(RATIOS)];

/** Enough to name any pixel's edge. */
const DECIMALS = 6;

/** A frame as the user sees it: a box on the whole picture, straightened, turned and flipped. */
export class Cropping {
  readonly whole: Size;
  readonly box: Rect;
  /** From fractions of the straightened picture to the pixels of `whole`. */
  readonly #matrix: DOMMatrix;
  readonly #frame: Frame;

  constructor(picture: Size, frame: Frame) {
    const { size, source, matrix } = new Framing(picture, { ...frame, crop: undefined });
    this.whole = size;
    this.box = transformRect(cropRect(frame, picture), matrix);
    this.#matrix = matrix.scale(source.width, source.height);
    this.#frame = frame;
  }

  get isWhole(): boolean {
    return this.#fills(this.box);
  }

  /** Width over height for a named ratio, lying or standing as the box does. */
  ratio(name: string): number | undefined {
    const { width, height } = this.whole;
    const ratio = name === 'Original' ? Math.max(width / height, height / width) : RATIOS[name];
    const stands =
      this.box.width === this.box.height ? width < height : this.box.width < this.box.height;
    return ratio && (stands ? 1 / ratio : ratio);
  }

  /** The named ratio, if the box has it. After an undo, or on another photo, it may not. */
  lock(name: string): number | undefined {
    const ratio = this.ratio(name);
    const { width, height } = this.box;
    return ratio && Math.abs(width - height * ratio) <= Math.max(1, ratio) ? ratio : undefined;
  }

  withBox(box: Rect): Frame {
    const { crop: _, ...rest } = this.#frame;
    if (this.#fills(box)) return rest;
    const area = transformRect(box, this.#matrix.inverse());
    const [x, y, width, height] = [area.x, area.y, area.width, area.height].map((fraction) =>
      roundToDecimals(fraction, DECIMALS),
    );
    return { ...rest, crop: [x, y, width, height] };
  }

  /** Clockwise as it is seen, which a flip reverses. */
  get angle(): number {
    const { angle = 0, flip } = this.#frame;
    return flip ? 0 - angle : angle;
  }

  withAngle(seen: number): Frame {
    const { angle: _, ...rest } = this.#frame;
    const rounded = roundToDecimals(clamp(seen, -MOST_ANGLE, MOST_ANGLE), 2);
    return rounded ? { ...rest, angle: rest.flip ? -rounded : rounded } : rest;
  }

  /** A quarter turn of what is seen. The flip comes after the turn, and so reverses it. */
  turned(by: -90 | 90): Frame {
    const { turn: before = 0, ...rest } = this.#frame;
    const turn = ((before + (rest.flip ? -by : by) + 360) % 360) as Frame['turn'];
    return turn ? { ...rest, turn } : rest;
  }

  flipped(): Frame {
    const { flip, ...rest } = this.#frame;
    return flip ? rest : { ...rest, flip: true };
  }

  #fills({ width, height }: Size): boolean {
    return width === this.whole.width && height === this.whole.height;
  }
}
