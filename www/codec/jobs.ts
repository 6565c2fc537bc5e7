// The work itself, in whichever thread runs it: a codec worker, or Node's own.
import { type ErrorCode, SemisparseError } from '../core/error.ts';
import type { Picture, Samples } from '../core/picture.ts';
import instantiate, { __wbg_reset_state, decode, Envelope, Export } from '../wasm/codec.js';
import { decodeInBrowser } from './browser.ts';
import type { ExportFormat } from './formats.ts';
import { decodeWithLibheif } from './libheif.ts';
import { type LibwebpSource, loadLibwebp } from './libwebp.ts';

export interface DecodeJob {
  kind: 'decode';
  /** Without one, the file comes in slices. */
  blob: Blob | undefined;
  size: number;
  libheifUrl: string;
}

/** Its samples come in slices. */
export interface EncodeJob {
  kind: 'encode';
  width: number;
  height: number;
  format: ExportFormat;
  bitDepth: 8 | 16;
  quality: number;
  profile: Uint8Array | undefined;
  exif: Uint8Array | undefined;
  keepLocation: boolean;
  /** For a lossy WebP. */
  libwebp: LibwebpSource | undefined;
}

export type Job = DecodeJob | EncodeJob;
export type Result<J extends Job> = J extends DecodeJob ? Picture : Uint8Array<ArrayBuffer>;
export type Slice = Uint8Array | Samples;
export type Slices = AsyncIterable<Slice>;

/** Jobs of one thread must not overlap, for they share the module's instance. */
export async function perform(
  module: WebAssembly.Module,
  job: Job,
  slices: Slices,
): Promise<Result<Job>> {
  try {
    await instantiate({ module_or_path: module });
  } catch (cause) {
    throw new SemisparseError('load-failed', `The codecs could not start: ${cause}`, { cause });
  }
  try {
    return await (job.kind === 'decode' ? open(job, slices) : save(job, slices));
  } catch (thrown) {
    throw explain(thrown, job);
  } finally {
    // WebAssembly memory never shrinks, and after a trap it cannot be trusted.
    __wbg_reset_state();
  }
}

async function open({ blob, size, libheifUrl }: DecodeJob, slices: Slices): Promise<Picture> {
  const bytes = await (blob ? read(blob) : join(slices, size));
  const opened: Picture | Envelope = decode(bytes);
  if (!(opened instanceof Envelope)) return opened;
  if (opened.format !== 'HEIC') return decodeInBrowser(bytes, opened);

  // Only Safari reads HEIC itself, and then to no more than 8 bits.
  const withLibheif = (): Promise<Picture> => decodeWithLibheif(bytes, opened, libheifUrl);
  return opened.deep ? withLibheif() : decodeInBrowser(bytes, opened).catch(withLibheif);
}

async function save(job: EncodeJob, slices: Slices): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height, format, bitDepth, quality, profile, exif, keepLocation } = job;
  const file = new Export(width, height, format, bitDepth, quality, profile, exif, keepLocation);
  for await (const slice of slices) file.push(slice);
  if (!job.libwebp) return file.finish() as Uint8Array<ArrayBuffer>;

  const compress = await loadLibwebp(job.libwebp);
  const lossy = file.finishLossyWebp((rgba) => compress(rgba, width, height, quality));
  return lossy as Uint8Array<ArrayBuffer>;
}

async function join(slices: Slices, length: number): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(length);
  let offset = 0;
  for await (const slice of slices) {
    bytes.set(slice, offset);
    offset += slice.length;
  }
  return bytes;
}

async function read(file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    if (cause instanceof RangeError) throw cause;
    // A dropped folder looks like any other file until it is read.
    const message =
      'This is a folder, or a file that has been moved or changed. Open the pictures themselves.';
    throw new SemisparseError('unsupported-format', message, { cause });
  }
}

function explain(cause: unknown, job: Job): SemisparseError {
  if (cause instanceof SemisparseError) return cause;
  if (cause instanceof RangeError) {
    const message = 'There is not enough memory for this picture.';
    return new SemisparseError('too-large', message, { cause });
  }
  if (isRefusal(cause)) return new SemisparseError(cause.code, cause.message);

  // What is left is a trap. Rust aborts alike on a bug and on a failed allocation.
  return job.kind === 'decode'
    ? new SemisparseError(
        'corrupt-file',
        'The decoder stopped. The file is damaged, or too large for the memory at hand.',
        { cause },
      )
    : new SemisparseError('too-large', 'The encoder stopped, probably for want of memory.', {
        cause,
      });
}

/** The Rust side throws plain objects. */
function isRefusal(thrown: unknown): thrown is { code: ErrorCode; message: string } {
  return thrown instanceof Object && Object.getPrototypeOf(thrown) === Object.prototype;
}
