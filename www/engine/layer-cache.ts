import type { Rect } from '../core/rect.ts';
import { layerKeys, type Patch, type Scene, tileGrid } from './kernel.ts';
import { cut } from './patches.ts';
import type { Run } from './pool.ts';
import { type Holder, TiledLayer } from './tiled-layer.ts';

/** Layers that nobody holds are kept up to this size, which makes undo instant on small photos. */
const SPARE_BYTES = 32 * 2 ** 20;

/** A picture's full-size layers by key. Settings with the same keys, such as gains, share them. */
export class LayerCache {
  readonly #source: Patch;
  readonly #run: Run;
  readonly #grid: Rect[];
  /** In order of last use. */
  readonly #layers = new Map<string, TiledLayer>();

  constructor(source: Patch, run: Run) {
    this.#source = source;
    this.#run = run;
    this.#grid = tileGrid(source.width, source.height);
  }

  hold(scene: Scene, holder: Holder): TiledLayer[] {
    return layerKeys(scene).map((key, index) => {
      const layer = this.#layers.get(key) ?? this.#create(scene, index);
      this.#layers.delete(key);
      this.#layers.set(key, layer);
      layer.hold(holder);
      return layer;
    });
  }

  release(layers: readonly TiledLayer[], holder: Holder): void {
    for (const layer of layers) layer.release(holder);
    let bytes = 0;
    for (const [key, layer] of [...this.#layers].reverse()) {
      if (layer.isHeld) continue;
      bytes += layer.bytes;
      if (layer.bytes === 0 || bytes > SPARE_BYTES) this.#layers.delete(key);
    }
  }

  #create(scene: Scene, index: number): TiledLayer {
    return new TiledLayer(this.#grid, (tile, options) =>
      this.#run('solve', () => [cut(this.#source, tile), scene, index, 'final'], options),
    );
  }
}
