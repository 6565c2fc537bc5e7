import { bitDepthOf, type Picture } from '../core/picture.ts';

/** A format that `encode` writes. */
export type ExportFormat = 'png' | 'jpeg' | 'webp' | 'tiff';

/** How much metadata `encode` writes. The colour profile and the resolution are always written. */
export type ExportMetadata = 'all' | 'copyright' | 'none';

export interface ExportFormatInfo {
  label: string;
  /** Without the dot. */
  extension: string;
  mimeType: string;
  /** The bits per sample that it can store, ascending. */
  bitDepths: readonly (8 | 16)[];
  /** Whether `quality` has an effect. At 100, WebP is lossless. */
  lossy: boolean;
  /** Whether transparency survives. Without it the picture is laid over white. */
  alpha: boolean;
}

export const EXPORT_FORMATS: Readonly<Record<ExportFormat, ExportFormatInfo>> = {
  png: {
    label: 'PNG',
    extension: 'png',
    mimeType: 'image/png',
    bitDepths: [8, 16],
    lossy: false,
    alpha: true,
  },
  jpeg: {
    label: 'JPEG',
    extension: 'jpg',
    mimeType: 'image/jpeg',
    bitDepths: [8],
    lossy: true,
    alpha: false,
  },
  webp: {
    label: 'WebP',
    extension: 'webp',
    mimeType: 'image/webp',
    bitDepths: [8],
    lossy: true,
    alpha: true,
  },
  tiff: {
    label: 'TIFF',
    extension: 'tif',
    mimeType: 'image/tiff',
    bitDepths: [8, 16],
    lossy: false,
    alpha: true,
  },
};

/** A `quality`, of 1 to 100, whose losses do not show. */
export const DEFAULT_QUALITY = 92;

/**
 * A file picker's `accept` list. Safari on a Mac converts a file whose type is not spelt out, even
 * under `image/*`, to the first type here that it can write (WebKit bug 303803). The extensions are
 * for systems that do not know the types.
 */
export const ACCEPT = /* @__PURE__ */ [
  'image/jpeg,image/png,image/webp,image/gif,image/bmp,image/tiff',
  'image/heic,image/heif,image/avif,image/jxl,image/vnd.radiance,image/x-exr',
  '.jpg,.jpeg,.jfif,.png,.webp,.gif,.bmp,.tif,.tiff,.heic,.heif,.hif,.avif,.jxl,.hdr,.pic,.exr',
].join();

/** The file name for an export: "beach.HEIC" with the suffix "enhance" gives "beach-enhance.jpg". */
export function exportName(source: string, format: ExportFormat, suffix = ''): string {
  const stem = source.replace(/^.*[/\\]/s, '').replace(/\.[a-z\d]{1,5}$/i, '') || 'picture';
  return `${stem}${suffix && `-${suffix}`}.${EXPORT_FORMATS[format].extension}`;
}

/** The bit depth that a picture is saved with, unless another is asked for. */
export function naturalDepth({ data }: Picture, format: ExportFormat): 8 | 16 {
  const isDeep = format === 'tiff' || bitDepthOf(data) > 8;
  return isDeep && EXPORT_FORMATS[format].bitDepths.includes(16) ? 16 : 8;
}

/** @internal */
export const FORMATS = /* @__PURE__ */ Object.keys(EXPORT_FORMATS) as ExportFormat[];

/** @internal */
export const METADATA: readonly ExportMetadata[] = ['all', 'copyright', 'none'];

export interface Encoded {
  bytes: Uint8Array<ArrayBuffer>;
  /** Names the fields whose text has lost what could be a position. */
  notice: string | undefined;
}
