/** A format that `encode` writes. */
export type ExportFormat = 'png' | 'jpeg' | 'webp' | 'tiff';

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

/** A file picker's `accept` list. The extensions are those that `image/*` misses on some systems. */
export const ACCEPT = 'image/*,.avif,.jxl,.heic,.heif,.hif,.tif,.tiff,.hdr,.pic,.exr';

/** The file name for an export: "beach.HEIC" with the suffix "enhance" gives "beach-enhance.jpg". */
export function exportName(source: string, format: ExportFormat, suffix = ''): string {
  const stem = source.replace(/^.*[/\\]/s, '').replace(/\.[a-z\d]{1,5}$/i, '') || 'picture';
  return `${stem}${suffix && `-${suffix}`}.${EXPORT_FORMATS[format].extension}`;
}
