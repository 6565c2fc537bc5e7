// Finds the spot of a photo at which α makes the most difference.
import { middle, type Point } from '../core/rect.ts';
import type { Photo } from '../engine/photo.ts';
import { resolveSettings } from '../settings/index.ts';
import type { Framing } from './framing.ts';
import { sampleAreas, squaredError } from './samples.ts';

/** The squares that are tried, each under both values of α. */
const SAMPLES = { count: 7, side: 80 };
const ALPHAS = [0.1, 3];

/** The spot, in the pixels of the framed picture. */
export async function findFineStructure(photo: Photo, framing: Framing): Promise<Point> {
  const areas = sampleAreas(framing.size, SAMPLES);
  const differences = await Promise.all(
    areas.map(async (area) => {
      const [low, high] = await Promise.all(
        ALPHAS.map((alpha) => {
          const steps = [resolveSettings({ effect: 'smooth', alpha })];
          return photo.thumbnail(steps, SAMPLES.side, undefined, framing.rectAt(area));
        }),
      );
      return squaredError([low], [high]);
    }),
  );
  return middle(areas[differences.indexOf(Math.max(...differences))]);
}
