import type { Album } from '../document/album.ts';
import { asFailure } from '../failure.ts';
import { sizeToCover } from '../thumbnail-size.ts';
import type { PhotoLoader } from './photo-loader.ts';

/** Gives each photo its thumbnail, one at a time. That also finds the bad files of a large drop. */
export class ThumbnailQueue {
  readonly #album: Album;
  readonly #loader: PhotoLoader;
  #running: AbortController | undefined;

  constructor(album: Album, loader: PhotoLoader) {
    this.#album = album;
    this.#loader = loader;
  }

  /** Starts if there is work, and stops if the loader has been suspended. */
  update(): void {
    if (this.#loader.isSuspended) {
      this.#running?.abort();
      this.#running = undefined;
    } else if (!this.#running && !this.#loader.holdsOne) {
      this.#running = new AbortController();
      void this.#run(this.#running.signal);
    }
  }

  async #run(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const entry = this.#album.entries.find(({ thumbnail, problem }) => !thumbnail && !problem);
      if (!entry) {
        this.#running = undefined;
        return;
      }
      try {
        entry.thumbnail = await this.#loader.borrow(entry, signal, (photo) =>
          photo.thumbnail([], sizeToCover(photo.picture), signal),
        );
      } catch (error) {
        if (signal.aborted) return;
        entry.problem ??= asFailure(error).message;
        if (this.#loader.isNew(entry)) this.#loader.reject(entry, error);
      }
      this.#album.touch();
    }
  }
}
