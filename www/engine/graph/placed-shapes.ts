// Shapes in the picture's pixels. The kernel draws them.

import { fingerprint } from '../../core/fingerprint.ts';
import { between, overlaps, type Rect, type Size } from '../../core/rect.ts';
import { type Brush, type PicturePoint, SHAPE_DEFAULTS, type Shape } from '../../edit/index.ts';
import type { Geometry, MaskShape } from '../generated.ts';

/** A stroke's footprint is a box for each stretch of this length, so that a diagonal is no square… */
const STRETCH = 128;
/** …but no more than about this many. */
const MOST_STRETCHES = 64;
/** Each point of a snapping stroke costs a pass over its dab. Nearer than this many radii, it goes. */
const LEAST_SNAP_SPACING = 1 / 6;

/** A shape on a picture of a certain size. */
export interface PlacedShape {
  shape: MaskShape;
  key: string;
  /** False only if it is nothing in all of `area`. */
  touches(area: Rect): boolean;
  /** Boxes that hold all of it, and half of its width, unless it may be anywhere. */
  footprint?: { boxes: readonly Rect[]; radius: number };
  /** How far around a pixel it reads the guide, if it does. */
  guideReach?: number;
}

const placed = new WeakMap<Shape, { size: Size; isHole: boolean; shape: PlacedShape }>();

/**
 * A mask may hold thousands of strokes, and only its last is new.
 *
 * @param isHole Whether it marks what is to be healed. It then has no feather unless it states one,
 *   since a feather leaves the rim of the blemish out of the hole.
 */
export function placeShape(shape: Shape, { width, height }: Size, isHole = false): PlacedShape {
  const known = placed.get(shape);
  if (known?.size.width === width && known.size.height === height && known.isHole === isHole) {
    return known.shape;
  }

  const { mode = 'add' } = shape;
  const firm =
    isHole && mode === 'add'
      ? { ...shape, feather: ('feather' in shape && shape.feather) || 0 }
      : shape;
  const { geometry, touches = () => true, ...rest } = describe(firm, { width, height });
  const path = typeof geometry === 'object' && 'brush' in geometry ? geometry.brush.path : [];
  const key = fingerprint(mode, JSON.stringify(geometry), new Uint32Array(path));
  const result = { shape: { mode, geometry }, key, touches, ...rest };
  placed.set(shape, { size: { width, height }, isHole, shape: result });
  return result;
}

type Dab = [x: number, y: number, radius: number];

type Description = { geometry: Geometry } & Partial<Omit<PlacedShape, 'shape' | 'key'>>;

function describe(shape: Shape, size: Size): Description {
  switch (shape.kind) {
    case 'all':
      return { geometry: 'all' };
    case 'brush':
      return describeBrush(shape, size);
    case 'linear': {
      const [from, to] = [inPixels(shape.from, size), inPixels(shape.to, size)];
      const [dx, dy] = [from[0] - to[0], from[1] - to[1]];
      const touches = ({ x, y, width, height }: Rect): boolean =>
        (x - to[0]) * dx + (y - to[1]) * dy + Math.max(0, width * dx) + Math.max(0, height * dy) >
        0;
      return { geometry: { linear: { from, to } }, touches };
    }
    case 'radial': {
      const [[x, y], [across, down]] = [inPixels(shape.centre, size), inPixels(shape.radii, size)];
      const box = between(x - across, y - down, x + across, y + down);
      const { feather = SHAPE_DEFAULTS.feather } = shape;
      const geometry: Geometry = { radial: { centre: [x, y], radii: [across, down], feather } };
      const footprint = { boxes: [box], radius: Math.min(across, down) };
      return { geometry, footprint, touches: (area) => overlaps(area, box) };
    }
    case 'colour':
      return {
        geometry: { colour: { colour: [...shape.colour], range: shape.range } },
        guideReach: 0,
      };
    case 'skin':
      return { geometry: 'skin', guideReach: 0 };
    case 'light':
      return { geometry: { light: { from: shape.from, to: shape.to } }, guideReach: 0 };
  }
}

function describeBrush(brush: Brush, size: Size): Description {
  const { feather = SHAPE_DEFAULTS.feather, flow = SHAPE_DEFAULTS.flow, pressures, snap } = brush;
  const radius = brush.radius * Math.max(size.width, size.height);
  const all = brush.points.map(
    (point, index): Dab => [...inPixels(point, size), radius * (pressures?.[index] ?? 1)],
  );
  const path = snap ? thin(all) : all;
  const boxes = footprint(path, radius);
  return {
    geometry: {
      brush: { path: Float32Array.from(path.flat()).buffer, feather, flow, snaps: Boolean(snap) },
    },
    footprint: { boxes, radius },
    touches: (area) => boxes.some((box) => overlaps(box, area)),
    // The surface that it snaps to is followed from a little way along the path.
    ...(snap && { guideReach: 1.5 * radius + 2 }),
  };
}

function thin(path: readonly Dab[]): Dab[] {
  let last = path[0];
  return path.filter((dab, index) => {
    const distance = Math.hypot(...dab.map((value, axis) => value - last[axis]));
    const isKept =
      index === 0 || index === path.length - 1 || distance >= dab[2] * LEAST_SNAP_SPACING;
    if (isKept) last = dab;
    return isKept;
  });
}

function footprint(path: readonly Dab[], radius: number): Rect[] {
  const lengths = path.map(([x, y], index) => {
    const [fromX, fromY] = path[Math.max(0, index - 1)];
    return Math.hypot(x - fromX, y - fromY);
  });
  const stretch = Math.max(STRETCH, lengths.reduce((sum, length) => sum + length) / MOST_STRETCHES);
  const boxes: number[][] = [];
  let [x, y] = path[0];
  let room = 0;
  for (const [index, [toX, toY]] of path.entries()) {
    for (let left = Math.floor(lengths[index] / stretch) + 1; left > 0; left--) {
      if (room <= 0) {
        boxes.push([x, y, x, y]);
        room = stretch;
      }
      const [dx, dy, box] = [(toX - x) / left, (toY - y) / left, boxes[boxes.length - 1]];
      [x, y, room] = [x + dx, y + dy, room - Math.hypot(dx, dy)];
      [box[0], box[1]] = [Math.min(box[0], x), Math.min(box[1], y)];
      [box[2], box[3]] = [Math.max(box[2], x), Math.max(box[3], y)];
    }
  }
  return boxes.map(([a, b, c, d]) => between(a - radius, b - radius, c + radius, d + radius));
}

function inPixels([x, y]: PicturePoint, { width, height }: Size): [x: number, y: number] {
  return [x * width, y * height];
}
