import type { Size } from '../core/rect.ts';

/** In CSS pixels. */
export const FILMSTRIP_TILE: Size = { width: 84, height: 56 };

const MAX_SIZE = 400;

/** The longer side at which a picture just covers a tile. Browsers shrink a larger canvas coarsely. */
export function sizeToCover({ width, height }: Size): number {
  const tile = FILMSTRIP_TILE;
  const scale = Math.max(tile.width / width, tile.height / height) * devicePixelRatio;
  return Math.min(MAX_SIZE, Math.ceil(Math.max(width, height) * scale));
}
