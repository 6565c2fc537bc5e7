// The tiles of a layer that follows its mask. They lie around the mask's shapes and not on the grid,
// so that a new spot solves little more than itself, and no tile's border cuts through it.
import { SemisparseError } from '../../core/error.ts';
import {
  bounds,
  cover,
  grow,
  overlaps,
  pixels,
  type Rect,
  type Size,
  totalPixels,
  union,
} from '../../core/rect.ts';
import { type Floats, tileGrid } from '../workers/kernel.ts';
import type { PlacedShape } from './placed-shapes.ts';

/** Boxes that overlap become one tile while it is this small, or hardly larger than one of them. */
const JOINT_PIXELS = 384 * 384;
const JOINT_GROWTH = 1.3;
/** How far healing looks for a donor: so many radii, and so many pixels more. */
const SEARCH = { radii: 3.5, pixels: 24 };
/** The longest side that is read, which bounds a worker's memory. */
const MOST_READ = 1536;
/** What is assumed of the holes in a shape that may be anywhere, such as a range of colours. */
const USUAL_RADIUS = 16;
/** Holes are looked up by bands of this height. */
const BAND_ROWS = 128;
/** A crowd has at least so many spots, whose tiles read each pixel so many times. */
const CROWD = { spots: 8, overlap: 1.5 };

export interface TileArea {
  /** What the tile gives. */
  kept: Rect;
  /** What it is solved on: that, and its surroundings. */
  read: Rect;
}

interface Hole {
  box: Rect;
  radius: number;
}

/** A later shape changes only the tiles that it overlaps, and those of a crowd that it joins. */
export function spotAreas(mask: readonly PlacedShape[], picture: Size): TileArea[] {
  // With nothing left to heal from, the picture stays as it is.
  const last = mask.findLast(({ shape }) => shape.mode !== 'add' || shape.geometry === 'all');
  if (last?.shape.mode === 'add') return [];

  const everywhere = { boxes: [bounds(picture)], radius: USUAL_RADIUS };
  const holes = new Holes();
  for (const { shape, footprint = everywhere } of mask) {
    if (shape.mode !== 'add') continue;
    for (const box of footprint.boxes) {
      holes.add({ box: grow(cover(box), 1, picture), radius: footprint.radius });
    }
  }

  const areas = holes.all.flatMap(({ box }) => {
    // Part of a larger neighbour may lie in this one, and must be filled as well as it is there.
    const radii = holes.over(box).map((index) => holes.all[index].radius);
    const search = SEARCH.radii * Math.max(...radii) + SEARCH.pixels;
    return tileGrid(box.width, box.height).map((tile) => {
      const kept = { ...tile, x: box.x + tile.x, y: box.y + tile.y };
      const room = (MOST_READ - Math.max(tile.width, tile.height)) / 2;
      // A scribble is a wider hole than its brush.
      const wanted = Math.max(search, Math.min(tile.width, tile.height) / 2);
      return { kept, read: grow(kept, Math.ceil(Math.min(wanted, room)), picture) };
    });
  });
  return joinCrowds(areas);
}

/** Refuses a tile that sees nothing but hole. `mask` has a share for each pixel that it reads. */
export function checkHole(mask: Floats, read: Rect, picture: Size): void {
  if (pixels(read) === pixels(picture) || mask.data.some((share) => share <= 0.5)) return;
  throw new SemisparseError(
    'too-large',
    `The area to heal is too wide: ${read.width} × ${read.height} pixels of it have nothing around them to heal from. Mark less of the picture.`,
  );
}

/**
 * A tile fills every hole that it reads, so the work on a crowd of spots grows with the square of
 * their number. Those of one size in one square of the picture become one tile, if that is less work.
 */
function joinCrowds(areas: TileArea[]): TileArea[] {
  const crowds = new Map<string, TileArea[]>();
  for (const area of areas) {
    const { kept, read } = area;
    const side = 2 ** Math.ceil(Math.log2(2 * Math.max(read.width, read.height)));
    const square = `${side} ${Math.floor(kept.x / side)} ${Math.floor(kept.y / side)}`;
    const crowd = crowds.get(square) ?? [];
    crowds.set(square, crowd);
    crowd.push(area);
  }
  const joints = new Map<TileArea, TileArea[]>();
  for (const crowd of crowds.values()) {
    if (crowd.length < CROWD.spots) continue;
    const reads = crowd.map(({ read }) => read);
    const read = union(reads);
    const fits = Math.max(read.width, read.height) <= MOST_READ;
    if (!fits || totalPixels(reads) < CROWD.overlap * pixels(read)) continue;
    for (const area of crowd) joints.set(area, []);
    joints.set(crowd[0], [{ kept: union(crowd.map(({ kept }) => kept)), read }]);
  }
  return areas.flatMap((area) => joints.get(area) ?? area);
}

/** Holes in the order in which they came, found by the bands of rows that they lie in. */
class Holes {
  readonly all: Hole[] = [];
  /** Indices into `all`. */
  readonly #bands: Set<number>[] = [];

  /** It joins the first that it can, or else is one more. */
  add({ box, radius }: Hole): void {
    if (pixels(box) === 0) return;
    const canJoin = (index: number): boolean => {
      const other = this.all[index].box;
      const larger = Math.max(pixels(other), pixels(box));
      return pixels(union([other, box])) <= Math.max(JOINT_PIXELS, JOINT_GROWTH * larger);
    };
    const index = this.over(box).find(canJoin) ?? this.all.length;
    const hole = this.all[index] ?? { box, radius };
    this.all[index] = { box: union([hole.box, box]), radius: Math.max(hole.radius, radius) };
    for (const band of this.#bandsOf(this.all[index].box)) band.add(index);
  }

  /** The indices of those that overlap `box`, in order. */
  over(box: Rect): number[] {
    const found = new Set<number>();
    for (const band of this.#bandsOf(box)) {
      for (const index of band) if (overlaps(this.all[index].box, box)) found.add(index);
    }
    return [...found].sort((a, b) => a - b);
  }

  #bandsOf(box: Rect): Set<number>[] {
    const { y, height } = cover(box, BAND_ROWS);
    while (this.#bands.length < y + height) this.#bands.push(new Set());
    return this.#bands.slice(y, y + height);
  }
}
