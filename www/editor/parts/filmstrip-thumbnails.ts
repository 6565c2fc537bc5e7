import { cropRect, framedSize, type ResolvedEdit } from '../../edit/index.ts';
import { Photo } from '../../engine/photo.ts';
import { defaultEffect, EFFECTS } from '../../settings/index.ts';
import { Framing } from '../../viewer/framing.ts';
import type { PhotoEntry } from '../document/photo-entry.ts';
import type { Workspace } from '../state/workspace.ts';
import { sizeToCover } from '../thumbnail-size.ts';

interface Drawn {
  edit: ResolvedEdit;
  /** From the photo itself, not from the small copy that is kept of one that is not open. */
  isTrue: boolean;
  image: ImageData | undefined;
}

/** Each photo of an album under its own edit, redrawn one at a time as the edits change. */
export class FilmstripThumbnails {
  readonly #drawn = new WeakMap<PhotoEntry, Drawn>();
  readonly #onReady: () => void;
  #isBusy = false;

  constructor(onReady: () => void) {
    this.#onReady = onReady;
  }

  /** The last that was drawn, or the unedited picture. */
  of(entry: PhotoEntry): ImageData | undefined {
    return this.#drawn.get(entry)?.image ?? entry.thumbnail;
  }

  /** Draws one that is out of date, if any is. `onReady` is the moment to call again. */
  async advance({ album, loader: { current, photo } }: Workspace): Promise<void> {
    if (this.#isBusy) return;
    const entry = [current ?? [], album.entries].flat().find((each) => {
      const drawn = this.#drawn.get(each);
      const isStale =
        drawn?.edit !== each.resolved.edit || (each === current && photo && !drawn.isTrue);
      return isStale && each.thumbnail;
    });
    if (!entry) return;

    this.#isBusy = true;
    const { edit } = entry.resolved;
    const open = entry === current ? photo : undefined;
    // The unedited picture will do, and the viewer reports whatever is wrong with a photo.
    const image = await (open ? draw(open, edit) : drawFromCopy(entry, edit)).catch(
      () => undefined,
    );
    // A photo that was left before its turn ended gets another, from its copy.
    if (image || !open || open.isOpen)
      this.#drawn.set(entry, { edit, image, isTrue: Boolean(open) });
    this.#isBusy = false;
    this.#onReady();
  }
}

/** The copy of an HDR photo is tone-mapped already. */
async function drawFromCopy(
  { thumbnail, hdr }: PhotoEntry,
  edit: ResolvedEdit,
): Promise<ImageData> {
  const steps = edit.steps.filter(
    ({ effect }) => !EFFECTS[effect].isSubtle && !(hdr && effect === defaultEffect(hdr)),
  );
  const { width, height, data } = thumbnail as ImageData;
  const photo = await Photo.open({ width, height, data });
  try {
    return await draw(photo, { ...edit, steps });
  } finally {
    photo.close();
  }
}

async function draw(photo: Photo, { steps, frame }: ResolvedEdit): Promise<ImageData> {
  const framing = new Framing(photo.picture, frame);
  const area = framing.straightening.read(cropRect(frame, photo.picture), 0);
  const side = sizeToCover(framing.size);
  const image = await photo.thumbnail(steps, side, undefined, area);
  if (!frame) return image;
  const size = framedSize({ longSide: side }, framing.size);
  const context = Object.assign(document.createElement('canvas'), size).getContext('2d');
  if (!context) return image;
  context.scale(size.width / framing.size.width, size.height / framing.size.height);
  context.setTransform(
    context.getTransform().multiply(framing.matrix).multiply(framing.toSource()),
  );
  const bitmap = await createImageBitmap(image);
  context.drawImage(bitmap, area.x, area.y, area.width, area.height);
  bitmap.close();
  return context.getImageData(0, 0, size.width, size.height);
}
