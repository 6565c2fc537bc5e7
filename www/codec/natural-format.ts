import type { Picture } from '../core/picture.ts';
import type { ExportFormat } from './formats.ts';

const transparency = new WeakMap<Picture, boolean>();

/** The format that suits a photo: like its source, and never one that would drop transparency. */
export function naturalFormat(name: string, picture: Picture | undefined): ExportFormat {
  if (/\.webp$/i.test(name)) return 'webp';
  if (/\.tiff?$/i.test(name)) return 'tiff';
  // A camera's compressed photo would only swell as a PNG.
  const isCompressed = /\.(jpe?g|jfif|heic|heif|hif|avif|jxl)$/i.test(name);
  return isCompressed && !(picture && isTransparent(picture)) ? 'jpeg' : 'png';
}

function isTransparent(picture: Picture): boolean {
  const known = transparency.get(picture);
  if (known !== undefined) return known;
  const { data } = picture;
  const opaque = data instanceof Float32Array ? 1 : data instanceof Uint16Array ? 65535 : 255;
  let at = 3;
  while (at < data.length && data[at] >= opaque) at += 4;
  transparency.set(picture, at < data.length);
  return at < data.length;
}
