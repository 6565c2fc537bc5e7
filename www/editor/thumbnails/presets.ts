import type { Rect } from '../../core/rect.ts';
import type { Preset } from '../../edit/index.ts';
import type { Photo } from '../../engine/photo.ts';
import type { Effect } from '../../settings/index.ts';
import { PRESET_TILE, sizeToCover } from '../thumbnail-size.ts';
import { tellingArea } from './telling-area.ts';

/** These change a whole picture's look. The others change detail, which only a close view shows. */
const SWEEPING: readonly Effect[] = ['tonemap', 'pen', 'pencil'];
/** A close view spans this share of the shorter side, or less if it would be reduced too far. */
const CLOSE = { share: 0.17, reduction: 4 };
const OVERVIEW_SIZE = 192;

const known = new WeakMap<Photo, PresetThumbnails>();

/** They last as long as the photo is open, so that coming back to the presets costs nothing. */
export function presetThumbnails(photo: Photo): PresetThumbnails {
  const thumbnails = known.get(photo) ?? new PresetThumbnails(photo);
  known.set(photo, thumbnails);
  return thumbnails;
}

class PresetThumbnails {
  readonly #photo: Photo;
  readonly #images = new Map<Preset['steps'], ImageData | undefined>();
  #queue = Promise.resolve();
  #area: Rect | undefined;
  #onReady: (() => void) | undefined;

  constructor(photo: Photo) {
    this.#photo = photo;
  }

  /** The preset on this photo. Those that are not there yet are made one by one, as asked for. */
  of({ steps }: Preset, onReady: () => void): ImageData | undefined {
    this.#onReady = onReady;
    if (!this.#images.has(steps)) {
      this.#images.set(steps, undefined);
      // Presets work without thumbnails, and the viewer reports whatever is wrong with the photo.
      this.#queue = this.#queue.then(() => this.#make(steps)).catch(() => {});
    }
    return this.#images.get(steps);
  }

  async #make(steps: Preset['steps']): Promise<void> {
    const photo = this.#photo;
    const isSweeping = steps.length > 0 && steps.every(({ effect }) => SWEEPING.includes(effect));
    this.#area ??= await closeView(photo);
    const area = isSweeping ? undefined : this.#area;
    const size = sizeToCover(area ?? photo.picture, PRESET_TILE);
    this.#images.set(steps, await photo.thumbnail(steps, size, undefined, area));
    this.#onReady?.();
  }
}

async function closeView(photo: Photo): Promise<Rect> {
  const { picture } = photo;
  const { width, height } = PRESET_TILE;
  const wanted = (Math.min(picture.width, picture.height) * CLOSE.share) / height;
  const reduction = Math.max(1, Math.min(wanted, CLOSE.reduction * devicePixelRatio));
  const size = {
    width: Math.min(picture.width, Math.round(width * reduction)),
    height: Math.min(picture.height, Math.round(height * reduction)),
  };
  return tellingArea(await photo.thumbnail([], OVERVIEW_SIZE), picture, size);
}
