import { throwIfAborted } from '../core/abort.ts';
import type { Rect } from '../core/rect.ts';
import type { Output, Patch } from './kernel.ts';
import type { JobOptions } from './pool.ts';
import { type Look, needsLayers, type Source } from './source.ts';
import type { Holder, TiledLayer } from './tiled-layer.ts';

/** Solving a pixel takes roughly as long as composing this many. It only shapes progress bars. */
const SOLVE_COST = 8;

/**
 * The true, full-size picture in one look. The preview and the export both cut their pixels from
 * it, which is why they agree. Its layers are kept, and go on being solved, until `release`.
 */
export class Rendition {
  readonly #source: Source;
  readonly #look: Look;
  readonly #holder: Holder;
  readonly #layers: TiledLayer[];

  constructor(source: Source, look: Look, holder: Holder) {
    this.#source = source;
    this.#look = look;
    this.#holder = holder;
    this.#layers = needsLayers(look) ? source.layers.hold(source.scene(look), holder) : [];
  }

  /** The solving that is left, counted in pixels composed. */
  get workLeft(): number {
    return SOLVE_COST * this.#layers.reduce((sum, layer) => sum + layer.unsolvedPixels, 0);
  }

  isSolved(crop: Rect): boolean {
    const context = this.#source.context(this.#look, crop, 1);
    return this.#layers.every((layer) => layer.isSolved(context));
  }

  async solveAll(): Promise<void> {
    await Promise.all(this.#layers.map((layer) => layer.tiles(this.#source.bounds)));
  }

  /** Renders `crop` in each view, as soon as its tiles are solved. */
  async compose(crop: Rect, output: Output, options: JobOptions): Promise<Patch[]> {
    throwIfAborted(options.signal);
    const source = this.#source;
    const context = source.context(this.#look, crop, 1);
    const layers = await Promise.all(this.#layers.map((layer) => layer.tiles(context)));
    return source.compose(
      this.#look,
      { patch: source.pyramid.full, layers },
      crop,
      output,
      options,
    );
  }

  release(): void {
    this.#source.layers.release(this.#layers, this.#holder);
  }
}
