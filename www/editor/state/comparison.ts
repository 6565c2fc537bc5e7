// The open photo's base under the paper's filter and under L0 gradient smoothing, which is order 1.

import { clamp } from '../../core/numbers.ts';
import { isSame } from '../../core/same.ts';
import type { ResolvedStep } from '../../edit/index.ts';
import type { Photo } from '../../engine/photo.ts';
import { type ResolvedSettings, resolveSettings } from '../../settings/index.ts';
import { sampleAreas, squaredError } from '../../viewer/samples.ts';
import { isCancelled } from '../failure.ts';

type Steps = readonly ResolvedStep[];

const LAMBDAS = { min: 1e-4, max: 1 };
/** Each halves the range of λ's logarithm, to 4% of λ in the end. */
const HALVINGS = 7;
/** Strength is measured at full size, on this many squares each way, of this side. */
const SAMPLES = { count: 3, side: 128 };

export interface ComparisonOwner {
  changed(): void;
  failed(error: unknown): void;
}

/** The two are matched in strength: L0's λ is the one at which it takes as much from the photo. */
export class Comparison {
  steps: Steps = [];
  compared: Steps = [];
  /** L0's λ is still a guess. */
  isMatching = false;

  readonly #owner: ComparisonOwner;
  #photo: WeakRef<Photo> | undefined;
  #search: AbortController | undefined;
  /** L0's λ over the filter's, as it was last found. */
  #ratio = 1;

  constructor(owner: ComparisonOwner) {
    this.#owner = owner;
  }

  /** Follows a step's λ and α, where it has them. No search starts while a slider is held. */
  update(photo: Photo, { lambda, alpha }: ResolvedSettings, isHeld: boolean): void {
    const steps = [resolveSettings({ effect: 'smooth', ...(lambda && { lambda, alpha }) })];
    if (photo !== this.#photo?.deref() || !isSame(steps, this.steps)) {
      this.stop();
      this.#photo = new WeakRef(photo);
      this.steps = steps;
      this.compared = l0Steps(this.#lambda * this.#ratio);
      this.isMatching = true;
    }
    if (this.isMatching && !isHeld && !this.#search) void this.#match(photo);
  }

  stop(): void {
    this.#search?.abort();
    this.#search = undefined;
  }

  get #lambda(): number {
    return this.steps[0].lambda as number;
  }

  async #match(photo: Photo): Promise<void> {
    this.#search = new AbortController();
    const { signal } = this.#search;
    try {
      const lambda = await matchingLambda(photo, this.steps, signal);
      if (signal.aborted) return;
      this.#ratio = lambda / this.#lambda;
      this.compared = l0Steps(lambda);
    } catch (error) {
      if (isCancelled(error)) return;
      this.#owner.failed(error);
    }
    this.isMatching = false;
    this.#owner.changed();
  }
}

function l0Steps(wanted: number): Steps {
  const lambda = clamp(wanted, LAMBDAS.min, LAMBDAS.max);
  return [resolveSettings({ effect: 'smooth', order: 1, method: 'admm', lambda })];
}

async function matchingLambda(photo: Photo, steps: Steps, signal: AbortSignal): Promise<number> {
  const areas = sampleAreas(photo.picture, SAMPLES);
  const sample = (under: Steps): Promise<ImageData[]> =>
    Promise.all(areas.map((area) => photo.thumbnail(under, SAMPLES.side, signal, area)));
  const input = await sample([]);
  const wanted = squaredError(await sample(steps), input);
  let { min, max } = LAMBDAS;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = Math.sqrt(min * max);
    if (squaredError(await sample(l0Steps(middle)), input) < wanted) min = middle;
    else max = middle;
  }
  return Math.sqrt(min * max);
}
