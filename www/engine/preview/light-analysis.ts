import { grow, pixelAt, type Rect } from '../../core/rect.ts';
import {
  cropRect,
  type PicturePoint,
  type ResolvedEdit,
  type ResolvedStep,
  Straightening,
} from '../../edit/index.ts';
import type { Develop } from '../../settings/index.ts';
import type { Original } from '../graph/original.ts';
import { cut } from '../graph/patches.ts';
import { placeSteps } from '../graph/placed-steps.ts';
import type { Patch } from '../workers/kernel.ts';
import { Priority } from '../workers/priority.ts';
import { Drafts, type Region, regionWithin } from './drafts.ts';

/** The pixels of the small copy that is measured. */
const BUDGET = 60_000;
/** A grey is sampled over a few pixels of a copy of this size, which averages its noise away. */
const SAMPLE = { budget: 1_000_000, reach: 2, context: 32 };

/** The histogram, Auto and white balance, all measured on a small draft of an edit. */
export class LightAnalysis {
  readonly #original: Original;
  readonly #drafts: Drafts;

  constructor(original: Original) {
    this.#original = original;
    this.#drafts = new Drafts(original);
  }

  /** For the result's red, green and blue: the share of the visible pixels at each 8-bit level. */
  async histogram(edit: ResolvedEdit, signal: AbortSignal): Promise<number[][]> {
    const { data } = await this.#result(edit.steps, this.#framed(edit), 8, signal);
    const counts = [0, 1, 2].map(() => new Uint32Array(256));
    let visible = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] === 0) continue;
      visible++;
      for (let channel = 0; channel < 3; channel++) counts[channel][data[at + channel]]++;
    }
    return counts.map((levels) => Array.from(levels, (count) => count / Math.max(1, visible)));
  }

  /** A start for light and colour as step `index`, from what the frame keeps. */
  async automatic(edit: ResolvedEdit, index: number): Promise<Develop> {
    return this.#develop(await this.#input(edit, index, this.#framed(edit)), false);
  }

  /** The warmth and the tint of step `index` that make the picture grey at a point. */
  async balance(edit: ResolvedEdit, index: number, point: PicturePoint): Promise<Develop> {
    const { crop: whole, scale } = regionWithin(this.#original.bounds, SAMPLE.budget);
    const around = (reach: number): Rect => grow(pixelAt(point, whole), reach, whole);
    const input = await this.#input(edit, index, { crop: around(SAMPLE.context), scale });
    return this.#develop(cut(input, around(SAMPLE.reach)), true);
  }

  #framed({ frame }: ResolvedEdit): Region {
    const { scene } = this.#original;
    const area = new Straightening(scene, frame?.angle).under(cropRect(frame, scene));
    return regionWithin(grow(area, 0, scene), BUDGET);
  }

  #input({ steps }: ResolvedEdit, index: number, region: Region): Promise<Patch> {
    const { hdr } = placeSteps(steps, this.#original, 1)[index].scene;
    return this.#result(steps.slice(0, index), region, hdr ? 32 : 16);
  }

  async #result(
    steps: readonly ResolvedStep[],
    region: Region,
    bitDepth: 8 | 16 | 32,
    signal?: AbortSignal,
  ): Promise<Patch> {
    const request = { steps, selected: steps.length - 1, views: ['result' as const] };
    const options = { priority: Priority.display, signal };
    const [patch] = await this.#drafts.compose(request, region, { bitDepth }, options);
    return patch;
  }

  #develop(input: Patch, isGrey: boolean): Promise<Develop> {
    const { run, scene, colour } = this.#original;
    const model = scene.hdr ? undefined : colour;
    return run('develop', () => [cut(input), model, scene, isGrey], { priority: Priority.display });
  }
}
