// HEIC where the browser has no decoder for it. libheif is fetched only then.
import { SemisparseError } from '../core/error.ts';
import type { Picture } from '../core/picture.ts';
import { ASSET_ADVICE } from '../runtime/advice.ts';
import { importLibrary } from '../runtime/library.ts';
import type { Container } from '../wasm/codec.js';

/** The part of libheif-js that we use. Each call returns a `Status` when it fails. */
interface Libheif {
  heif_context_alloc(): object;
  heif_context_read_from_memory(context: object, bytes: Uint8Array): Status;
  heif_js_context_get_primary_image_handle(context: object): object | Status;
  heif_js_decode_image2(handle: object, space: unknown, chroma: unknown): Promise<Decoded | Status>;
  heif_error_Ok: unknown;
  heif_error_Unsupported_feature: unknown;
  heif_colorspace_RGB: unknown;
  heif_chroma_interleaved_RGBA: unknown;
  heif_chroma_interleaved_RRGGBBAA_LE: unknown;
}

interface Status {
  code: unknown;
  message: string;
}

interface Decoded {
  channels: [Plane];
}

interface Plane {
  width: number;
  height: number;
  /** In bytes. */
  stride: number;
  bits_per_pixel: number;
  data: Uint8Array;
}

export async function decodeWithLibheif(
  bytes: Uint8Array<ArrayBuffer>,
  container: Container,
  url: string,
): Promise<Picture> {
  const libheif = await load(url);
  const check = <T extends object>(result: T | Status): T => {
    if (!('code' in result) || result.code === libheif.heif_error_Ok) return result as T;
    const cause = result.message.trim();
    throw result.code === libheif.heif_error_Unsupported_feature
      ? new SemisparseError(
          'unsupported-format',
          `This kind of HEIC file is not supported (${cause}).`,
        )
      : new SemisparseError('corrupt-file', 'This HEIC file is damaged.', { cause });
  };

  const context = libheif.heif_context_alloc();
  check(libheif.heif_context_read_from_memory(context, bytes));
  const handle = check(libheif.heif_js_context_get_primary_image_handle(context));
  const chroma = container.deep
    ? libheif.heif_chroma_interleaved_RRGGBBAA_LE
    : libheif.heif_chroma_interleaved_RGBA;
  const decoded = await libheif.heif_js_decode_image2(handle, libheif.heif_colorspace_RGB, chroma);
  const [plane] = check<Decoded>(decoded).channels;
  return container.fill(plane.width, plane.height, samples(plane));
}

/** A new instance each time, so that its memory goes when the file is done. */
async function load(url: string): Promise<Libheif> {
  try {
    const create = await importLibrary<Libheif>('libheif', url);
    return await create();
  } catch (cause) {
    const message = `The HEIC decoder could not be loaded from ${url}. ${ASSET_ADVICE}`;
    throw new SemisparseError('load-failed', message, { cause });
  }
}

function samples({
  width,
  height,
  stride,
  bits_per_pixel: bits,
  data,
}: Plane): Uint8Array | Uint16Array {
  const rowBytes = width * (bits > 8 ? 8 : 4);
  const bytes = new Uint8Array(rowBytes * height);
  for (let y = 0; y < height; y++) {
    bytes.set(data.subarray(y * stride, y * stride + rowBytes), y * rowBytes);
  }
  if (bits <= 8) return bytes;

  const wide = new Uint16Array(bytes.buffer);
  const scale = 65535 / (2 ** bits - 1);
  wide.forEach((sample, index) => {
    wide[index] = Math.round(sample * scale);
  });
  return wide;
}
