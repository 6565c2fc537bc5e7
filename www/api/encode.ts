import {
  DEFAULT_QUALITY,
  type Encoded,
  EXPORT_FORMATS,
  type ExportFormat,
  type ExportMetadata,
  FORMATS,
  METADATA,
  naturalDepth,
} from '../codec/formats.ts';
import type { LibwebpSource } from '../codec/libwebp.ts';
import { run } from '../codec/on-demand.ts';
import { unlessAborted } from '../core/abort.ts';
import { checkOptions } from '../core/check-options.ts';
import { checkPicture } from '../core/check-picture.ts';
import { choice, flag, mustBe, number, pixelCount, record, tuple } from '../core/checks.ts';
import { SemisparseError } from '../core/error.ts';
import { mismatch } from '../core/mismatch.ts';
import type { FrameChange, Picture } from '../core/picture.ts';
import { findAsset } from '../runtime/assets.ts';
import { compileModule } from '../runtime/compile.ts';
import { xmpToWrite } from './own-xmp.ts';

export interface EncodeOptions {
  format: ExportFormat;
  /** From 1 to 100. JPEG's default is 92. WebP's is 100, which is lossless. */
  quality?: number;
  /** PNG follows the picture by default, and TIFF has 16. JPEG and WebP have only 8. */
  bitDepth?: 8 | 16;
  /** By default, all that still holds. `"copyright"` keeps only the creator, owner and licence. */
  metadata?: ExportMetadata;
  /** With all metadata, keeps the GPS position, place names and coordinates. By default they go. */
  keepLocation?: boolean;
  /** Cancels the work. The promise then rejects with the code `"aborted"`. */
  signal?: AbortSignal;
}

const entry = /* @__PURE__ */ number(-Number.MAX_VALUE, Number.MAX_VALUE);
const checkFrameChange = /* @__PURE__ */ record<FrameChange>({
  width: pixelCount,
  height: pixelCount,
  matrix: /* @__PURE__ */ tuple(entry, entry, entry, entry, entry, entry),
});

/** libwebp's module has 2 GB of memory, and holds several copies of the picture. */
const MAX_LOSSY_WEBP_MEGAPIXELS = 128;

/**
 * Makes a file of a picture, with its colour profile, resolution and metadata. The work is
 * done in a worker. There is no need to call `init` first.
 *
 * @param picture Never changed. It must stay as it is until the promise settles. Float samples are
 *   clipped at 1, so `apply` tone mapping to a high dynamic range picture first.
 */
export async function encode(
  picture: Picture,
  options: EncodeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  return (await encodeWithNotice(picture, options)).bytes;
}

/** As `encode`, for the editor and the command, which tell their user what it has left out. */
export async function encodeWithNotice(picture: Picture, options: EncodeOptions): Promise<Encoded> {
  const { width, height, data, profile, exif, xmp, frameChange } = checkPicture(picture);
  checkOptions(options);
  const { format, metadata = 'all', keepLocation = false, signal } = options;
  choice(...FORMATS)(format, 'options.format');

  const { label, bitDepths } = EXPORT_FORMATS[format];
  const {
    bitDepth = naturalDepth(picture, format),
    quality = format === 'webp' ? 100 : DEFAULT_QUALITY,
  } = options;
  const depths = `${bitDepths.join(' or ')} for ${label}`;
  mustBe(depths, () => bitDepths.includes(bitDepth))(bitDepth, 'options.bitDepth');
  number(1, 100)(quality, 'options.quality');
  choice(...METADATA)(metadata, 'options.metadata');
  flag(keepLocation, 'options.keepLocation');
  mustBe('a string', (text) => typeof (text ?? '') === 'string')(xmp, 'picture.xmp');

  const job = {
    kind: 'encode' as const,
    width,
    height,
    format,
    bitDepth,
    quality: Math.round(quality),
    profile: copyOf(profile, 'picture.profile'),
    displayP3: picture.colorSpace === 'display-p3',
    metadata: {
      exif: copyOf(exif, 'picture.exif'),
      xmp: xmpToWrite(picture),
      frameChange: frameChange && checkFrameChange(frameChange, 'picture.frameChange'),
      keep: metadata,
      keepLocation,
    },
  };
  const lossyWebp = format === 'webp' && job.quality < 100;
  const libwebp = lossyWebp ? await unlessAborted(findLibwebp(width * height), signal) : undefined;
  return run({ ...job, libwebp }, data, signal);
}

async function findLibwebp(pixels: number): Promise<LibwebpSource> {
  if (pixels > MAX_LOSSY_WEBP_MEGAPIXELS * 1e6) {
    const message = `A lossy WebP may have ${MAX_LOSSY_WEBP_MEGAPIXELS} megapixels. Use quality 100, or another format.`;
    throw new SemisparseError('too-large', message);
  }
  return { url: (await findAsset('libwebp.js')).href, module: await compileModule('libwebp') };
}

/** Posting a view to a worker would copy all of the buffer behind it. */
function copyOf(bytes: Uint8Array | undefined, name: string): Uint8Array | undefined {
  if (bytes === undefined || bytes === null) return undefined;
  if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1) {
    throw mismatch(name, 'a Uint8Array', bytes);
  }
  return bytes.length > 0 ? new Uint8Array(bytes) : undefined;
}
