import type { Rect } from '../core/rect.ts';
import { contains, cover, grow, pixels } from '../core/rect.ts';
import { type Layer, layerKeys, type Output, type Patch } from './kernel.ts';
import { cut } from './patches.ts';
import { type JobOptions, poolSize } from './pool.ts';
import { type Look, needsLayers, type Source } from './source.ts';

/** A draft of this size is solved, composed and shown before a 768×512 picture is solved. */
const QUICK_PIXELS = 150_000;
/** Solved along with a draft, to keep the mirrored border out of sight. */
const MARGIN = 8;
/** Enough for a quick and a sharp draft, of the view and of the whole picture. */
const KEPT_SHEETS = 4;

/** A part of the picture reduced by `scale`. */
export interface Region {
  crop: Rect;
  scale: number;
}

interface Sheet {
  patch: Patch;
  layers: Map<string, Layer>;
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
  readonly #source: Source;
  /** The most recently used first. */
  #sheets: Sheet[] = [];

  constructor(source: Source) {
    this.#source = source;
  }

  /** How many pixels a draft may have if it is to keep up with a slider. */
  quickPixels(look: Look): number {
    return QUICK_PIXELS / Math.max(1, Math.ceil(this.#keys(look).length / poolSize()));
  }

  isSolved(look: Look, region: Region): boolean {
    const sheet = this.#find(look, region);
    return this.#keys(look).every((key) => sheet?.layers.has(key));
  }

  async compose(look: Look, region: Region, output: Output, options: JobOptions): Promise<Patch[]> {
    const source = this.#source;
    const sheet = this.#find(look, region) ?? (await this.#read(look, region, options));
    this.#sheets = [...new Set([sheet, ...this.#sheets])].slice(0, KEPT_SHEETS);

    const { patch } = sheet;
    const scene = source.scene(look);
    const solve = async (key: string, index: number): Promise<[string, Layer]> => [
      key,
      sheet.layers.get(key) ??
        (await source.run('solve', () => [cut(patch), scene, index, 'draft'], options)),
    ];
    const solved = await Promise.all(this.#keys(look).map(solve));
    sheet.layers = new Map(solved);
    const layers = solved.map(([, layer]) => [layer]);
    return source.compose(look, { patch, layers }, region.crop, output, options);
  }

  #keys(look: Look): string[] {
    return needsLayers(look) ? layerKeys(this.#source.scene(look)) : [];
  }

  #find(look: Look, { crop, scale }: Region): Sheet | undefined {
    const context = this.#source.context(look, crop, scale);
    return this.#sheets.find(({ patch }) => patch.scale === scale && contains(patch, context));
  }

  async #read(look: Look, { crop, scale }: Region, options: JobOptions): Promise<Sheet> {
    const source = this.#source;
    const rect = grow(source.context(look, crop, scale), MARGIN, cover(source.bounds, scale));
    return { patch: await source.pyramid.read(rect, scale, options), layers: new Map() };
  }
}
