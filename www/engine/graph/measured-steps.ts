// The steps after which a step's input is measured. Whatever changes a measure changes the whole
// picture, so they go without their strokes where that is safe.
import { fingerprint } from '../../core/fingerprint.ts';
import { between, type Size } from '../../core/rect.ts';
import type { ResolvedStep } from '../../edit/index.ts';
import type { LayerNeeds } from '../generated.ts';
import type { PlacedShape } from './placed-shapes.ts';

/** Strokes that cover this share of a picture decide how noisy it is. */
const BROAD = 1 / 3;
/** The share is counted on a grid with so many points each way. */
const POINTS = 8;

/** What is known of an earlier step in its place. */
interface Earlier {
  scene: Size;
  amount: number;
  endsHdr: boolean;
  layers: readonly LayerNeeds[];
  mask: readonly PlacedShape[] | undefined;
}

/** @param placed The first of `steps` in their places: those before the one that measures. */
export function measuredSteps(
  steps: readonly ResolvedStep[],
  placed: readonly Earlier[],
  readsNoise: boolean,
): { measuredAfter: ResolvedStep[]; measuresKey: string } {
  const measuredAfter: ResolvedStep[] = [];
  const keys: string[] = [];
  for (const [index, { amount, endsHdr, layers, mask, scene }] of placed.entries()) {
    const { mask: shapes, ...rest } = steps[index];
    const isStroke = (at: number): boolean => shapes?.[at].kind === 'brush';
    // Healing leaves the noise as it is.
    const keepsStrokes =
      readsNoise &&
      !layers.some(({ followsMask }) => followsMask) &&
      isBroad(mask?.filter((_, at) => isStroke(at)) ?? [], scene);
    const isKept = (_: unknown, at: number): boolean => keepsStrokes || !isStroke(at);
    const kept = shapes?.filter(isKept);
    if (!endsHdr && (amount === 0 || kept?.length === 0)) continue;
    measuredAfter.push({ ...rest, ...(kept && { mask: kept }) });
    const maskKeys = mask?.filter(isKept).map(({ key }) => key);
    keys.push(JSON.stringify([rest, maskKeys]));
  }
  return { measuredAfter, measuresKey: fingerprint(...keys) };
}

function isBroad(strokes: readonly PlacedShape[], { width, height }: Size): boolean {
  let covered = 0;
  for (let point = 0; point < POINTS ** 2; point++) {
    const x = (((point % POINTS) + 0.5) * width) / POINTS;
    const y = ((Math.floor(point / POINTS) + 0.5) * height) / POINTS;
    const pixel = between(x, y, x + 1, y + 1);
    if (strokes.some(({ touches }) => touches(pixel))) covered++;
  }
  return covered >= BROAD * POINTS ** 2;
}
