import { contains, cover, grow, pixels, type Rect } from '../core/rect.ts';
import type { Ground } from './chain.ts';
import { chainSteps } from './chain-steps.ts';
import type { Output, Patch } from './kernel.ts';
import type { Original } from './original.ts';
import { poolSize } from './pool.ts';
import { Priority } from './priority.ts';
import { type Look, needsLayers, Rendition } from './rendition.ts';

/** A draft of this size is solved, composed and shown before a 768×512 picture is solved. */
const QUICK_PIXELS = 150_000;
/** Solved along with a draft, to keep the mirrored border out of sight. */
const MARGIN = 8;
/** Enough for a quick and a sharp draft, of the view and of the whole picture. */
const KEPT_GROUNDS = 4;

/** A part of the picture reduced by `scale`. */
export interface Region {
  crop: Rect;
  scale: number;
}

export interface DraftOptions {
  priority: number;
  signal?: AbortSignal | undefined;
}

/** The least scale from `least` up of 1, 2, 3, 4, 6, 8, 12…, which a pyramid serves cheaply. */
export function draftScale(least: number): number {
  const power = 2 ** Math.ceil(Math.log2(Math.max(1, least)));
  return power >= 4 && power * 0.75 >= least ? power * 0.75 : power;
}

/** `area` of the picture, reduced until it has at most `budget` pixels. */
export function regionWithin(area: Rect, budget: number): Region {
  const scale = draftScale(Math.sqrt(pixels(area) / budget));
  return { crop: cover(area, scale), scale };
}

/** Approximations, solved on a small or reduced part. The latest are kept for changes of gain. */
export class Drafts {
  readonly #original: Original;
  /** Each with the rendition that holds its layers. The most recently used last. */
  readonly #grounds = new Map<Ground, Rendition>();

  constructor(original: Original) {
    this.#original = original;
  }

  /** How many pixels a draft may have if it is to keep up with a slider of the selected step. */
  quickPixels(look: Look): number {
    const steps = needsLayers(look) ? chainSteps(look.steps, this.#original, 1) : [];
    const rounds = steps
      .filter(({ amount }, index) => amount > 0 && index >= look.selected)
      .reduce((sum, { layers }) => sum + Math.ceil(layers.length / poolSize()), 0);
    return QUICK_PIXELS / Math.max(1, rounds);
  }

  isSolved(look: Look, region: Region): boolean {
    const ground = this.#find(look, region);
    if (!ground) return !needsLayers(look);
    const rendition = new Rendition(this.#original, ground, look, {
      priority: () => Priority.unwatched,
    });
    const isReady = rendition.isReady(region.crop);
    rendition.release();
    return isReady;
  }

  async compose(
    look: Look,
    region: Region,
    output: Output,
    options: DraftOptions,
  ): Promise<Patch[]> {
    const ground = this.#find(look, region) ?? (await this.#read(look, region, options));
    const rendition = new Rendition(this.#original, ground, look, {
      priority: () => options.priority,
    });
    try {
      const patches = await rendition.compose(region.crop, output, options);
      this.#keep(ground, rendition);
      return patches;
    } catch (error) {
      rendition.release();
      throw error;
    }
  }

  #keep(ground: Ground, rendition: Rendition): void {
    this.#grounds.get(ground)?.release();
    this.#grounds.delete(ground);
    this.#grounds.set(ground, rendition);
    const [oldest] = this.#grounds.keys();
    if (this.#grounds.size > KEPT_GROUNDS) this.#grounds.delete(oldest);
  }

  #find(look: Look, region: Region): Ground | undefined {
    const context = this.#context(look, region, 0);
    return [...this.#grounds.keys()]
      .reverse()
      .find(({ patch }) => patch.scale === region.scale && contains(patch, context));
  }

  #read(look: Look, region: Region, options: DraftOptions): Promise<Ground> {
    return this.#original.draftGround(this.#context(look, region, MARGIN), region.scale, options);
  }

  /** The region and the pixels around it that the effects read. */
  #context({ steps }: Look, { crop, scale }: Region, margin: number): Rect {
    const reach = chainSteps(steps, this.#original, scale).reduce(
      (sum, { reach }) => sum + reach,
      0,
    );
    return grow(crop, reach + margin, cover(this.#original.bounds, scale));
  }
}
