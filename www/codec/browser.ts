// AVIF, JPEG XL and HEIC, through the browser's own decoder.
import { SemisparseError } from '../core/error.ts';
import type { Picture } from '../core/picture.ts';
import type { Container } from '../wasm/codec.js';
import { probeAvif, widestCanvas } from './probe.ts';

/** Well under the largest canvas of iOS. */
const BAND_PIXELS = 1 << 21;

const MIME_TYPES: Record<string, string> = {
  AVIF: 'image/avif',
  HEIC: 'image/heic',
  'JPEG XL': 'image/jxl',
};

const SPACE_NAMES = { srgb: 'sRGB', 'display-p3': 'Display P3' };

/** Rejects with 'unsupported-format' or 'corrupt-file' if the browser cannot do it. */
export async function decodeInBrowser(
  bytes: Uint8Array<ArrayBuffer>,
  container: Container,
): Promise<Picture> {
  const { format, gamut } = container;
  const type = MIME_TYPES[format] ?? '';
  if (typeof createImageBitmap !== 'function') {
    throw new SemisparseError('unsupported-format', `${format} files open only in a browser.`);
  }

  const planes = container.deep ? await readPlanes(bytes, type) : undefined;
  if (planes) return container.fillPlanes(...planes);

  const support = format === 'AVIF' ? await probeAvif() : undefined;
  // The space to convert to. A JPEG XL needs one, as only its decoder can read its profile, and
  // a HEIC because Safari converts it unasked.
  const space = support?.givesStoredColours ? undefined : gamut === 'srgb' ? gamut : widestCanvas();
  const loses = space !== undefined && space !== gamut;
  if (loses && format === 'HEIC') {
    throw new SemisparseError('unsupported-format', 'This browser would clip its colours.');
  }

  const bitmap = await createImageBitmap(new Blob([bytes], { type }), {
    colorSpaceConversion: space ? 'default' : 'none',
  }).catch(async (cause: unknown) => {
    throw await refusal(format, type, cause);
  });
  const { width, height } = bitmap;
  const rgba = readPixels(bitmap, space ?? 'srgb');
  bitmap.close();

  if (space) container.convertedTo(space);
  if (support && !support.turns) container.leftUnturned();
  const picture: Picture = container.fill(width, height, rgba);
  if (!loses) return picture;
  const notice = `This browser opens it in ${SPACE_NAMES[space]}, which clips any colours or highlights beyond that.`;
  return { ...picture, notices: [...(picture.notices ?? []), notice] };
}

function readPixels(bitmap: ImageBitmap, colorSpace: PredefinedColorSpace): Uint8ClampedArray {
  const { width, height } = bitmap;
  const rows = Math.min(height, Math.ceil(BAND_PIXELS / width));
  const canvas = new OffscreenCanvas(width, rows);
  const context = canvas.getContext('2d', { colorSpace, willReadFrequently: true });
  if (!context) throw new RangeError('no canvas of this size');
  context.globalCompositeOperation = 'copy';

  const rgba = new Uint8ClampedArray(width * height * 4);
  for (let top = 0; top < height; top += rows) {
    context.drawImage(bitmap, 0, -top);
    const band = context.getImageData(0, 0, width, Math.min(rows, height - top));
    rgba.set(band.data, top * width * 4);
  }
  return rgba;
}

/** A bitmap has 8 bits. WebCodecs gives all 10 or 12, if the picture is opaque Y, Cb and Cr. */
async function readPlanes(
  data: Uint8Array<ArrayBuffer>,
  type: string,
): Promise<Parameters<Container['fillPlanes']> | undefined> {
  if (!(await isSupported(type))) return undefined;
  const decoder = new ImageDecoder({ data, type });
  const frame = (await decoder.decode().catch(() => undefined))?.image;
  try {
    const [, sampling, bits] = /^I(420|422|444)P(10|12)$/.exec(frame?.format ?? '') ?? [];
    const { matrix, fullRange } = frame?.colorSpace ?? {};
    if (!frame?.visibleRect || !bits || !matrix || matrix === 'rgb') return undefined;

    const planes = new Uint16Array(frame.allocationSize() / 2);
    await frame.copyTo(planes);
    const { width, height } = frame.visibleRect;
    return [width, height, planes, Number(sampling), Number(bits), matrix, fullRange ?? false];
  } finally {
    frame?.close();
    decoder.close();
  }
}

async function refusal(format: string, type: string, cause: unknown): Promise<SemisparseError> {
  if (await isSupported(type)) {
    const message = `This ${format} file is damaged or cut short.`;
    return new SemisparseError('corrupt-file', message, { cause });
  }
  const message = `This browser cannot read this ${format} file. Try another, or convert the file to PNG or JPEG.`;
  return new SemisparseError('unsupported-format', message, { cause });
}

async function isSupported(type: string): Promise<boolean> {
  return typeof ImageDecoder === 'function' && ImageDecoder.isTypeSupported(type);
}
