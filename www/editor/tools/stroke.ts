import { roundToDecimals } from '../../core/numbers.ts';
import {
  between,
  cover,
  distance,
  overlaps,
  type Point,
  type Rect,
  union,
} from '../../core/rect.ts';
import { type PicturePoint, SHAPE_DEFAULTS, type Shape } from '../../edit/index.ts';
import type { ToolPane } from '../../viewer/tool.ts';
import { sides, toFraction, toPane, toPicture } from './coordinates.ts';

export type BrushShape = Extract<Shape, { kind: 'brush' }>;
export type Tip = Pick<BrushShape, 'mode' | 'feather' | 'flow' | 'snap'> & {
  /** Across, in CSS pixels. */
  size: number;
  /** Keeps its size however lightly a pen touches. */
  isFirm?: boolean;
};

/** Points are this share of the brush's width apart, or these CSS pixels: closer ones add nothing. */
const SPACING = { share: 0.06, least: 2 };
/** The lightest touch of a pen still leaves a line. */
const LEAST_PRESSURE = 0.15;
/** What a browser reports for a pen that measures none. */
const NO_PRESSURE = 0.5;

/** A brush stroke as it grows under a pointer. */
export class Stroke {
  readonly #brush: Omit<BrushShape, 'points'>;
  readonly #spacing: number;
  readonly #isFirm: boolean;
  readonly #points: PicturePoint[] = [];
  readonly #pressures: number[] = [];
  #isMeasured = false;

  constructor(pane: ToolPane, tip: Tip) {
    const { size, mode, feather, flow = SHAPE_DEFAULTS.flow, snap } = tip;
    this.#isFirm = Boolean(tip.isFirm);
    this.#spacing = Math.max(SPACING.least, size * SPACING.share);
    this.#brush = {
      kind: 'brush',
      radius: toFraction(size / 2, Math.max(...sides(pane))),
      feather,
      ...(mode === 'subtract' && { mode }),
      ...(flow !== SHAPE_DEFAULTS.flow && { flow }),
      ...(snap && { snap }),
    };
  }

  get shape(): BrushShape {
    const hasPressure =
      !this.#isFirm && this.#isMeasured && this.#pressures.some((pressure) => pressure < 1);
    return {
      ...this.#brush,
      points: [...this.#points],
      ...(hasPressure && { pressures: [...this.#pressures] }),
    };
  }

  /** A mouse or a finger reports a pressure too, but only a pen's is meant. */
  extend(pane: ToolPane, to: Point, event?: PointerEvent): this {
    const felt = event?.pointerType === 'pen' ? event.pressure : 1;
    this.#isMeasured ||= felt !== NO_PRESSURE && felt > 0;
    const pressure = roundToDecimals(LEAST_PRESSURE + (1 - LEAST_PRESSURE) * felt, 2);
    const last = this.#points.length - 1;
    if (last >= 0 && distance(toPane(pane, this.#points[last]), to) < this.#spacing) {
      this.#pressures[last] = Math.max(this.#pressures[last], pressure);
    } else {
      this.#points.push(toPicture(pane, to));
      this.#pressures.push(pressure);
    }
    return this;
  }
}

/** A disc of a stroke, in the pane. */
export interface Dab extends Point {
  r: number;
}

export function dabsOf(pane: ToolPane, brush: BrushShape): Dab[] {
  const radius = brush.radius * Math.max(...sides(pane));
  return brush.points.map((place, index) => ({
    ...toPane(pane, place),
    r: radius * (brush.pressures?.[index] ?? 1),
  }));
}

/** The whole pixels that some dabs, and the bands between them, can touch. */
export function extent(dabs: readonly Dab[]): Rect {
  return cover(
    union(dabs.map(({ x, y, r }) => between(x - r - 1, y - r - 1, x + r + 1, y + r + 1))),
  );
}

/** What a stroke covers with its radius multiplied by `factor`: all of it, or all that is in `area`. */
export function outline(stroke: readonly Dab[], factor = 1, area?: Rect): Path2D {
  const dabs = stroke.map((dab) => ({ ...dab, r: dab.r * factor }));
  // Discs and the bands between them, all wound one way so that they fill as their union.
  const path = new Path2D();
  for (const [index, { x, y, r }] of dabs.entries()) {
    if (area && !overlaps(area, extent(dabs.slice(index, index + 2)))) continue;
    path.moveTo(x + r, y);
    path.arc(x, y, r, 0, 2 * Math.PI);
    const next = dabs[index + 1];
    const length = next ? distance(next, { x, y }) : 0;
    if (length === 0) continue;
    const [across, down] = [(next.y - y) / length, (x - next.x) / length];
    path.moveTo(x + across * r, y + down * r);
    path.lineTo(next.x + across * next.r, next.y + down * next.r);
    path.lineTo(next.x - across * next.r, next.y - down * next.r);
    path.lineTo(x - across * r, y - down * r);
    path.closePath();
  }
  return path;
}
