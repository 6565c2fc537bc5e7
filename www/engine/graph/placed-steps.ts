// What the kernel says of each step of an edit, given the steps before it.

import { fingerprint } from '../../core/fingerprint.ts';
import { type ResolvedStep, settingsOf } from '../../edit/index.ts';
import type { Needs } from '../generated.ts';
import { needs, type Scene } from '../workers/kernel.ts';
import { measuredSteps } from './measured-steps.ts';
import { type PlacedShape, placeShape } from './placed-shapes.ts';

/** A step, in its place in an edit of a certain picture. */
export interface PlacedStep extends Needs {
  /** With the measures of the unedited picture, which may have to give way to its input's. */
  scene: Scene;
  /** 0 if it is switched off. */
  amount: number;
  mask: readonly PlacedShape[] | undefined;
  /** Whether it works across the picture's sides. */
  wraps: boolean;
  /** Whether it ends a high dynamic range, which it does outside its mask too. */
  endsHdr: boolean;
  /** The steps after which its input is measured, if it is. */
  measuredAfter: readonly ResolvedStep[];
  /** Names what it measures. */
  measuresKey: string;
  /** Names its effect, its settings and what it measures. */
  key: string;
}

/** `steps` in their places, on the picture reduced by `scale`. `wraps`: the file says that it does. */
export function placeSteps(
  steps: readonly ResolvedStep[],
  original: { scene: Scene; wraps: boolean },
  scale: number,
): PlacedStep[] {
  let { hdr } = original.scene;
  const all: PlacedStep[] = [];
  for (const step of steps) {
    const scene = { ...original.scene, hdr, settings: settingsOf(step) };
    const needed = needs(scene, scale);
    const amount = step.enabled === false ? 0 : (step.amount ?? 1);
    const { wrap = 'auto' } = step;
    const isHole = needed.layers.some(({ followsMask }) => followsMask);
    const placed: PlacedStep = {
      ...needed,
      // Every step shows a high dynamic range at the unedited picture's exposure.
      readsStatistics: needed.readsStatistics && !hdr,
      scene,
      amount,
      mask: step.mask?.map((shape) => placeShape(shape, scene, isHole)),
      wraps: wrap === 'auto' ? original.wraps : wrap === true,
      endsHdr: hdr && amount > 0 && !needed.keepsRange,
      measuredAfter: [],
      measuresKey: '',
      key: '',
    };
    if (placed.readsStatistics || placed.readsNoise) {
      Object.assign(placed, measuredSteps(steps, all, placed.readsNoise));
    }
    placed.key = fingerprint(JSON.stringify(scene.settings), placed.measuresKey);
    hdr &&= !placed.endsHdr;
    all.push(placed);
  }
  return all;
}
