// Where a layer's tiles lie. On a panorama they go past its sides, and so come round again.
import { between, bounds, grow, intersect, overlaps, pixels, type Rect } from '../../core/rect.ts';
import type { LayerNeeds } from '../generated.ts';
import { tileGrid } from '../workers/kernel.ts';
import type { PlacedStep } from './placed-steps.ts';
import { spotAreas, type TileArea } from './spots.ts';

/** Half of what tiles share. Two of them then cross-fade over the seam as they do anywhere else. */
const OVERHANG = 48;

/** The tiles of a layer at full size, in the order in which they are blended. */
export function tileAreas(
  { scene, wraps, mask = [] }: PlacedStep,
  { spread, margin, followsMask }: LayerNeeds,
): TileArea[] {
  if (followsMask) return spotAreas(mask, scene);
  const { width, height } = scene;
  if (!wraps || width < OVERHANG + spread + margin) {
    return tileGrid(width, height).map((tile) => ({
      kept: grow(tile, spread, scene),
      read: grow(tile, spread + margin, scene),
    }));
  }
  const grown = (tile: Rect, by: number): Rect => {
    const rows = grow(tile, by, scene);
    const left = tile.x - OVERHANG - by;
    return between(left, rows.y, left + tile.width + 2 * by, rows.y + rows.height);
  };
  return tileGrid(width + 2 * OVERHANG, height).map((tile) => ({
    kept: grown(tile, spread),
    read: grown(tile, spread + margin),
  }));
}

/** Whether a tile lies on `rect`, on either side of the picture. */
export function liesOn(tile: Rect, rect: Rect, picture: Rect): boolean {
  if (tile.x >= 0 && tile.x + tile.width <= picture.width) return overlaps(tile, rect);
  return unwrap(tile, picture).some(({ part }) => overlaps(part, rect));
}

/** The parts of the picture that `rect` lies on, from its left, and how far each is from there. */
export function unwrap(rect: Rect, picture: Rect): { part: Rect; shift: number }[] {
  const isInside = rect.x >= 0 && rect.x + rect.width <= picture.width;
  if (isInside) return [{ part: rect, shift: 0 }];
  return [picture.width, 0, -picture.width]
    .map((shift) => ({ part: intersect({ ...rect, x: rect.x + shift }, bounds(picture)), shift }))
    .filter(({ part }) => pixels(part) > 0);
}
