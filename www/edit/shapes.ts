import {
  type Check,
  type Checks,
  choice,
  fault,
  flag,
  fraction,
  list,
  number,
  object,
  optional,
  positive,
  record,
  tuple,
} from '../core/checks.ts';
import { mismatch } from '../core/mismatch.ts';
import type { Shape } from './types.ts';

/** For the fields that a shape may leave out, and the `range` at which a cheek selects the skin. */
export const SHAPE_DEFAULTS = { feather: 0.5, flow: 1, range: 0.3 } as const;

/** How far outside the picture a stroke may run, or a handle lie, in the picture's own sides. */
const OUTSIDE = 4;

type Kind = Shape['kind'];
type FieldsOf<Name extends Kind> = Omit<Extract<Shape, { kind: Name }>, 'kind' | 'mode'>;

const coordinate = number(-OUTSIDE, 1 + OUTSIDE);
const length = positive(1 + 2 * OUTSIDE);
const point = tuple(coordinate, coordinate);

const FIELDS: { [Name in Kind]: Checks<FieldsOf<Name>> } = {
  all: {},
  brush: {
    points: list(point),
    pressures: optional(list(fraction)),
    radius: length,
    feather: optional(fraction),
    flow: optional(fraction),
    snap: optional(flag),
  },
  linear: { from: point, to: point },
  radial: { centre: point, radii: tuple(length, length), feather: optional(fraction) },
  colour: { colour: tuple(fraction, fraction, fraction), range: fraction },
  light: { from: fraction, to: fraction },
  skin: {},
};

const kind = choice(...(Object.keys(FIELDS) as Kind[]));
const mode = optional(choice('add', 'subtract', 'intersect'));

export const checkShape: Check<Shape> = (value, path) => {
  const fields = FIELDS[kind(object(value, path).kind, `${path}.kind`)];
  const shape = record<object>({ kind, mode, ...fields })(value, path) as Shape;
  checkAgreement(shape, path);
  return shape;
};

/** What must hold between the fields of a shape. */
function checkAgreement(shape: Shape, path: string): void {
  if (shape.kind === 'brush') {
    const { points, pressures = points } = shape;
    if (points.length === 0) throw fault(`${path}.points must hold at least one point.`);
    if (pressures.length !== points.length) {
      const counts = `${points.length} points, but has ${pressures.length}`;
      throw fault(`${path}.pressures must have a number for each of the ${counts}.`);
    }
  }
  if (shape.kind === 'linear' && shape.from.every((at, axis) => at === shape.to[axis])) {
    throw fault(`${path}.to must be another point than from.`);
  }
  if (shape.kind === 'light' && shape.to < shape.from) {
    throw mismatch(`${path}.to`, `a number from ${shape.from} to 1`, shape.to);
  }
}
