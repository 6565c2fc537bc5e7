// Deleting `picture.exif` is how a program strips all that a file said of its maker and subject.
// So the file's own XMP goes with it. A packet that the program supplies is another matter.

import { fingerprint } from '../core/fingerprint.ts';
import type { Picture } from '../core/picture.ts';

/** An EXIF block with no fields, which gives a file that has only XMP something to delete. */
const EMPTY_EXIF = [0x49, 0x49, 42, 0, 8, 0, 0, 0, 0, 0, 0, 0, 0, 0];

/** Marks the XMP of a picture that has just been decoded as the file's own. */
export function markOwnXmp(picture: Picture): Picture {
  const { xmp, exif = Uint8Array.from(EMPTY_EXIF) } = picture;
  return xmp ? { ...picture, exif, ownXmp: fingerprint(xmp) } : picture;
}

export function xmpToWrite({ exif, xmp, ownXmp }: Picture): string | undefined {
  return xmp && (exif?.length || fingerprint(xmp) !== ownXmp) ? xmp : undefined;
}
