// The two gradients on the picture: where they start out, their guide lines and their handles.

import { type SVGTemplateResult, svg } from 'lit';
import { distance, type Point, type Size } from '../../../core/rect.ts';
import { type Frame, type PicturePoint, SHAPE_DEFAULTS, type Shape } from '../../../edit/index.ts';
import { Framing } from '../../../viewer/framing.ts';
import type { ToolPane } from '../../../viewer/tool.ts';
import { sides, toFraction, toPane, toPicture } from '../coordinates.ts';
import type { Handle } from '../overlay.ts';

export type Gradient = Extract<Shape, { kind: 'linear' | 'radial' }>;

/** In CSS pixels. Closer handles could not be told apart. */
const LEAST_SPAN = 6;

/** Down from the top of the framed picture, as for a sky, or a circle in its middle. */
export function newGradient(kind: Gradient['kind'], picture: Size, frame: Frame): Gradient {
  const framing = new Framing(picture, frame);
  const { size } = framing;
  const down = (share: number): PicturePoint => framing.locate(0.5, share);
  if (kind === 'linear') return { kind, from: down(0.2), to: down(0.55) };
  const radius = Math.min(size.width, size.height) * 0.3;
  const radii = [toFraction(radius, picture.width), toFraction(radius, picture.height)] as const;
  return { kind, centre: down(0.5), radii };
}

/** The gradient as a drag across the picture draws it anew. */
export function redrawn(pane: ToolPane, gradient: Gradient, start: Point, end: Point): Gradient {
  const [from, to] = [toPicture(pane, start), toPicture(pane, end)];
  const span = distance(toPane(pane, from), toPane(pane, to));
  if (span < LEAST_SPAN) return gradient;
  if (gradient.kind === 'linear') return { ...gradient, from, to };
  const [x, y] = sides(pane).map((side) => toFraction(span, side));
  return { ...gradient, centre: from, radii: [x, y] };
}

export function gradientHandles(
  pane: ToolPane,
  gradient: Gradient,
  change: (gradient: Gradient) => void,
): Handle[] {
  if (gradient.kind === 'linear') {
    const [from, to] = [toPane(pane, gradient.from), toPane(pane, gradient.to)];
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const draw = (start: Point, end: Point): void => change(redrawn(pane, gradient, start, end));
    const shift = ({ x, y }: Point): void => {
      const moved = (end: Point): Point => ({ x: end.x + x - middle.x, y: end.y + y - middle.y });
      draw(moved(from), moved(to));
    };
    return [
      { name: 'Middle of the gradient', at: middle, className: 'hollow', move: shift },
      { name: 'Start of the gradient', at: from, move: (point) => draw(point, to) },
      { name: 'End of the gradient', at: to, move: (point) => draw(from, point) },
    ];
  }

  const { centre, radii } = gradient;
  const middle = toPane(pane, centre);
  const rim = (axis: 0 | 1): Handle => {
    const side = sides(pane)[axis];
    const { a, b, c, d } = pane.matrix;
    const [x, y] = axis === 0 ? [a, b] : [c, d];
    // The picture's axis in the pane, pointing right or down.
    const unit = (x + y < 0 ? -1 : 1) / side;
    const reach = radii[axis] * side * unit;
    return {
      name: `${Math.abs(x) > Math.abs(y) ? 'Width' : 'Height'} of the gradient`,
      at: { x: middle.x + x * reach, y: middle.y + y * reach },
      move: (to) => {
        const along = ((to.x - middle.x) * x + (to.y - middle.y) * y) * unit;
        const radius = toFraction(Math.max(LEAST_SPAN, Math.abs(along)), side);
        change({ ...gradient, radii: axis === 0 ? [radius, radii[1]] : [radii[0], radius] });
      },
    };
  };
  const shift = (point: Point): void => change({ ...gradient, centre: toPicture(pane, point) });
  return [
    { name: 'Middle of the gradient', at: middle, className: 'hollow', move: shift },
    rim(0),
    rim(1),
  ];
}

/** A solid line where the gradient is whole, and a dashed one where it has faded out. */
export function gradientGuides(pane: ToolPane, gradient: Gradient): SVGTemplateResult {
  if (gradient.kind === 'linear') {
    const [from, to] = [toPane(pane, gradient.from), toPane(pane, gradient.to)];
    const reach = (3 * Math.hypot(...sides(pane))) / distance(from, to);
    const [dx, dy] = [(from.y - to.y) * reach, (to.x - from.x) * reach];
    const across = ({ x, y }: Point): string => `M${x - dx} ${y - dy}l${2 * dx} ${2 * dy}`;
    return svg`<path d=${across(from)} /><path d=${across(to)} stroke-dasharray="5 5" />`;
  }
  const { centre, radii, feather = SHAPE_DEFAULTS.feather } = gradient;
  const { x, y } = toPane(pane, centre);
  const [rx, ry] = sides(pane).map((side, axis) => side * radii[axis]);
  const degrees = (Math.atan2(pane.matrix.b, pane.matrix.a) * 180) / Math.PI;
  return svg`
    <g transform="translate(${x} ${y}) rotate(${degrees})">
      <ellipse rx=${rx * (1 - feather)} ry=${ry * (1 - feather)} />
      <ellipse rx=${rx} ry=${ry} stroke-dasharray="5 5" />
    </g>
  `;
}
