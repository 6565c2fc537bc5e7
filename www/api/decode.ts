import { MAX_FILE_BYTES } from '../codec/limits.ts';
import { run } from '../codec/on-demand.ts';
import { checkOptions } from '../core/check-options.ts';
import { SemisparseError } from '../core/error.ts';
import type { Picture } from '../core/picture.ts';
import { findAsset } from '../runtime/assets.ts';
import { markOwnXmp } from './own-xmp.ts';

export interface DecodeOptions {
  /** What to call the file in error messages. A `File` brings its own. */
  name?: string;
  /** Cancels the work. The promise then rejects with the code `"aborted"`. */
  signal?: AbortSignal;
}

/**
 * Opens a picture file, whose format is told from its content. The work is done in a worker.
 * There is no need to call `init` first.
 *
 * @param file Never changed. It must stay as it is until the promise settles.
 * @returns An upright picture with the file's depth, transparency, profile and metadata.
 */
export async function decode(
  file: Blob | ArrayBuffer | ArrayBufferView,
  options: DecodeOptions = {},
): Promise<Picture> {
  const source = checkFile(file);
  checkOptions(options);
  const { name = (file as Partial<File>).name, signal } = options;
  const [blob, bytes] = source instanceof Uint8Array ? [undefined, source] : [source, undefined];
  const size = blob ? blob.size : bytes.length;
  try {
    if (size > MAX_FILE_BYTES) {
      throw new SemisparseError('too-large', 'The file is too large: the limit is 2 GB.');
    }
    const libheifUrl = (await findAsset('libheif.js')).href;
    return markOwnXmp(await run({ kind: 'decode', blob, size, libheifUrl }, bytes, signal));
  } catch (error) {
    if (!name || typeof name !== 'string' || !(error instanceof SemisparseError)) throw error;
    throw new SemisparseError(error.code, `${name}: ${error.message}`, { cause: error.cause });
  }
}

/** Not by `instanceof`, which fails for a file from an iframe. */
function checkFile(file: Blob | ArrayBuffer | ArrayBufferView): Blob | Uint8Array {
  const type = Object.prototype.toString.call(file);
  if (/ (Blob|File)]$/.test(type)) return file as Blob;
  if (!ArrayBuffer.isView(file) && !type.endsWith('ArrayBuffer]')) {
    const message = 'file must be the content of a file: a Blob, an ArrayBuffer or a Uint8Array.';
    throw new SemisparseError('invalid-argument', message);
  }
  // A detached buffer has no bytes, and throws if it is viewed.
  if (!(file as ArrayBuffer).byteLength) return new Uint8Array();
  return ArrayBuffer.isView(file)
    ? new Uint8Array(file.buffer, file.byteOffset, file.byteLength)
    : new Uint8Array(file as ArrayBuffer);
}
