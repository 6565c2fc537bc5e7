import type { Photo } from '../../engine/photo.ts';

/** A decoded photo that closes when the last of its users releases it. */
export class SharedPhoto {
  readonly photo: Photo;
  #users = 1;

  constructor(photo: Photo) {
    this.photo = photo;
  }

  retain(): this {
    this.#users++;
    return this;
  }

  release(): void {
    if (--this.#users === 0) this.photo.close();
  }
}
