import { throwIfAborted, unlessAborted } from '../core/abort.ts';
import { SemisparseError } from '../core/error.ts';
import type { Picture } from '../core/picture.ts';
import { cover } from '../core/rect.ts';
import { type ResolvedSettings, resolveSettings, type View } from '../settings/index.ts';
import { Drafts, draftScale } from './drafts.ts';
import { Priority } from './priority.ts';
import { type RenderOptions, render } from './render.ts';
import { toImageData } from './screen.ts';
import { joinPool } from './shared-pool.ts';
import { Source } from './source.ts';
import { nextTurn } from './turn.ts';

/** An open picture. It keeps the shared workers running, and its layers cached, until `close`. */
export class Photo {
  readonly picture: Picture;
  readonly #lifetime: AbortController;
  #source: Source | undefined;

  /** `picture` is read, not copied, and must not change while the photo is open. */
  static async open(picture: Picture, signal?: AbortSignal): Promise<Photo> {
    throwIfAborted(signal);
    const lifetime = new AbortController();
    try {
      const run = await unlessAborted(joinPool(lifetime.signal), signal);
      const source = await Source.open(picture, run, signal);
      // What the caller does next, such as building a viewer, gets a task of its own.
      await nextTurn();
      throwIfAborted(signal);
      return new Photo(picture, source, lifetime);
    } catch (error) {
      lifetime.abort();
      throw error;
    }
  }

  private constructor(picture: Picture, source: Source, lifetime: AbortController) {
    this.picture = picture;
    this.#source = source;
    this.#lifetime = lifetime;
  }

  get isOpen(): boolean {
    return this.#source !== undefined;
  }

  get source(): Source {
    if (!this.#source) throw new SemisparseError('aborted', 'The picture has been closed.');
    return this.#source;
  }

  /** A draft whose longer side is at most `size`. Without settings, of the original. */
  async thumbnail(
    settings: ResolvedSettings | undefined,
    size: number,
    signal?: AbortSignal,
  ): Promise<ImageData> {
    const { source } = this;
    const { width, height } = source.bounds;
    const views: View[] = [settings ? 'result' : 'original'];
    const reduction = Math.max(1, width / size, height / size);
    // Solving at about twice the size shows finer detail, and averages its artefacts away.
    const scale = draftScale(reduction / 2);
    const crop = cover(source.bounds, scale);
    const fitted = {
      width: Math.max(1, Math.round(width / reduction)),
      height: Math.max(1, Math.round(height / reduction)),
    };
    const [patch] = await new Drafts(source).compose(
      { settings: settings ?? resolveSettings({}), views },
      { crop, scale },
      { to: 'screen', gamut: 'srgb', area: crop, ...fitted },
      { priority: Priority.thumbnail, signal },
    );
    return toImageData(patch, 'srgb');
  }

  /** The picture at full size. Layers that the preview has solved are not solved again. */
  async render(settings: ResolvedSettings, options: RenderOptions = {}): Promise<Picture> {
    const { width, height, data, profile, colour, exif } = this.picture;
    const bitDepth = options.bitDepth ?? (data instanceof Uint8ClampedArray ? 8 : 16);
    const result = await render(this.source, settings, { ...options, bitDepth });
    // A high dynamic range picture comes out in sRGB, whatever it was described as.
    const keepsSpace = !(data instanceof Float32Array);
    return {
      width,
      height,
      data: result,
      ...(keepsSpace && profile && { profile }),
      ...(keepsSpace && colour && { colour }),
      ...(exif && { exif }),
    };
  }

  /** Cancels all work on the photo and lets go of its memory. */
  close(): void {
    this.#source = undefined;
    this.#lifetime.abort();
  }
}
