// The device's own sheet for sending files to another app.
import { EXPORT_FORMATS, type ExportFormat } from '../../codec/formats.ts';
import { SemisparseError } from '../../core/error.ts';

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
