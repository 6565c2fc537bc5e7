import { throwIfAborted, unlessAborted } from '../core/abort.ts';
import { SemisparseError } from '../core/error.ts';
import type { Picture } from '../core/picture.ts';
import { cover, type Rect } from '../core/rect.ts';
import {
  cropRect,
  isSideways,
  type PicturePoint,
  type ResolvedEdit,
  type ResolvedStep,
} from '../edit/index.ts';
import { frameChangeAfter } from './export/frame-change.ts';
import { type RenderOptions, render } from './export/render.ts';
import { Original } from './graph/original.ts';
import { Drafts, draftScale } from './preview/drafts.ts';
import { toImageData } from './preview/screen.ts';
import { yieldToEventLoop } from './workers/event-loop.ts';
import type { Picked } from './workers/kernel.ts';
import { Priority } from './workers/priority.ts';
import { joinPool } from './workers/shared-pool.ts';

/** An open picture. It keeps the shared workers running, and its layers cached, until `close`. */
export class Photo {
  readonly picture: Picture;
  readonly #lifetime: AbortController;
  #original: Original | undefined;

  /**
   * @param picture Read, not copied. It must not change while the photo is open.
   * @param only The only steps that will be rendered, if they are known. Opening may then be quicker,
   *   and the photo takes turns at the workers with others that were opened so.
   */
  static async open(
    picture: Picture,
    signal?: AbortSignal,
    only?: readonly ResolvedStep[],
  ): Promise<Photo> {
    throwIfAborted(signal);
    const lifetime = new AbortController();
    try {
      const run = await unlessAborted(joinPool(lifetime.signal, only !== undefined), signal);
      const original = await Original.open(picture, run, signal, only);
      await original.indexMasks(only ?? [], signal);
      // What the caller does next, such as building a viewer, gets a task of its own.
      await yieldToEventLoop();
      throwIfAborted(signal);
      return new Photo(picture, original, lifetime);
    } catch (error) {
      lifetime.abort();
      throw error;
    }
  }

  private constructor(picture: Picture, original: Original, lifetime: AbortController) {
    this.picture = picture;
    this.#original = original;
    this.#lifetime = lifetime;
  }

  get isOpen(): boolean {
    return this.#original !== undefined;
  }

  get original(): Original {
    if (!this.#original) throw new SemisparseError('aborted', 'The picture has been closed.');
    return this.#original;
  }

  /** A draft of `area`, or of the whole picture, whose longer side is at most `size`. */
  async thumbnail(
    steps: readonly ResolvedStep[],
    size: number,
    signal?: AbortSignal,
    area: Rect = this.original.bounds,
  ): Promise<ImageData> {
    const { original } = this;
    const { width, height } = area;
    const reduction = Math.max(1, width / size, height / size);
    // Solving at about twice the size shows finer detail, and averages its artefacts away.
    const scale = draftScale(reduction / 2);
    const crop = cover(area, scale);
    const fitted = {
      width: Math.max(1, Math.round(width / reduction)),
      height: Math.max(1, Math.round(height / reduction)),
    };
    const [patch] = await new Drafts(original).compose(
      { steps, selected: 0, views: ['result'] },
      { crop, scale },
      { screen: { gamut: 'srgb', from: { area: crop }, ...fitted } },
      { priority: Priority.thumbnail, signal },
    );
    return toImageData(patch, 'srgb');
  }

  /** The colour and the light that ranges match at a point. The first call solves their base. */
  async pick(point: PicturePoint, signal?: AbortSignal): Promise<Picked> {
    return unlessAborted(this.original.pick(point, signal), signal);
  }

  /** What a user should know of a step: that Denoise finds nothing to remove. */
  async notice(
    steps: readonly ResolvedStep[],
    index: number,
    signal?: AbortSignal,
  ): Promise<string | undefined> {
    const { original } = this;
    const step = original.graph(steps).steps[index];
    const isIdle = step && (await unlessAborted(original.findsNoNoise(step, signal), signal));
    return isIdle ? 'Denoise found no noise to remove.' : undefined;
  }

  /** The picture at full size, in its frame. Layers that the preview has solved are not solved again. */
  async render(edit: ResolvedEdit, options: RenderOptions = {}): Promise<Picture> {
    const { picture } = this;
    const { profile, colorSpace, exif, xmp, ownXmp } = picture;
    const { width, height, data } = await render(this.original, edit, options);
    const { frame } = edit;
    const crop = cropRect(frame, picture);
    const wraps = picture.wraps && crop.width === picture.width && !isSideways(frame);
    const frameChange = frameChangeAfter(picture, frame);
    // A high dynamic range picture comes out with sRGB's primaries, whatever it was described as.
    const keepsSpace = !(picture.data instanceof Float32Array);
    return {
      width,
      height,
      data,
      ...(keepsSpace && profile && { profile }),
      ...(keepsSpace && colorSpace && { colorSpace }),
      ...(exif && { exif }),
      ...(xmp && { xmp }),
      ...(ownXmp && { ownXmp }),
      ...(wraps && { wraps }),
      ...(frameChange && { frameChange }),
    };
  }

  /** Cancels all work on the photo and lets go of its memory. */
  close(): void {
    this.#original = undefined;
    this.#lifetime.abort();
  }
}
