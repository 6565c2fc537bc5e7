// The device's own sheet for sending files to another app.
import { EXPORT_FORMATS, type ExportFormat } from '../../codec/formats.ts';
import { SemisparseError } from '../../core/error.ts';

/** Chromium refuses more than this, though its `canShare` says yes. */
const CHROMIUM_LIMITS = { files: 10, mebibytes: 50 };

/** Why the browser would refuse this many files, of this many bytes in all if that is known yet. */
export function shareObstacle(count: number, bytes = 0): string | undefined {
  const { files, mebibytes } = CHROMIUM_LIMITS;
  if (!navigator.userAgent.includes('Chrome/')) return undefined;
  if (count > files) return `This browser shares ${files} files at most. Save them instead.`;
  if (bytes <= mebibytes * 2 ** 20) return undefined;
  return `This browser shares ${mebibytes} MiB at most. Choose a smaller size, or save instead.`;
}

/** False too in a frame without `allow="web-share"`. */
export function canShare(format: ExportFormat): boolean {
  const { extension, mimeType: type } = EXPORT_FORMATS[format];
  return Boolean(navigator.canShare?.({ files: [new File([], `picture.${extension}`, { type })] }));
}

/**
 * A browser opens the sheet only just after a tap, and gives `false` for one that is too long ago.
 * If the user closes the sheet, it rejects as work that was called off.
 */
export async function share(files: File[]): Promise<boolean> {
  const obstacle = shareObstacle(files.length, totalBytes(files));
  if (obstacle) throw new SemisparseError('too-large', obstacle);
  if (navigator.userActivation?.isActive === false) return false;
  try {
    await navigator.share({ files });
    return true;
  } catch (cause) {
    if (cause instanceof DOMException && cause.name === 'AbortError') throw cause;
    const message = 'This device would not share it. Try a smaller size, or save it instead.';
    throw new SemisparseError('unsupported-browser', message, { cause });
  }
}

export function totalBytes(files: readonly File[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}
