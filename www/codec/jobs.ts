// The work itself, in whichever thread runs it: a codec worker, or in Node the caller's.
import { type ErrorCode, SemisparseError } from '../core/error.ts';
import type { ColourModel, FrameChange, Picture, Samples } from '../core/picture.ts';
import instantiate, {
  __wbg_reset_state,
  Container,
  colourModel,
  decode,
  displayP3Profile,
  Export,
} from '../wasm/codec.js';
import { decodeInBrowser } from './browser.ts';
import type { Encoded, ExportFormat, ExportMetadata } from './formats.ts';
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
  /** What samples without a profile are in, if not in sRGB. */
  displayP3: boolean;
  metadata: {
    exif: Uint8Array | undefined;
    xmp: string | undefined;
    frameChange: FrameChange | undefined;
    keep: ExportMetadata;
    keepLocation: boolean;
  };
  /** For a lossy WebP. */
  libwebp: LibwebpSource | undefined;
}

export interface ColourJob {
  kind: 'colour';
  profile: Uint8Array;
}

interface Results {
  decode: Picture;
  encode: Encoded;
  colour: ColourModel | undefined;
}

export type Job = DecodeJob | EncodeJob | ColourJob;
export type Result<J extends Job> = Results[J['kind']];
export type Slice = Uint8Array | Samples;
export type Slices = AsyncIterable<Slice>;

/** Hears how many pixels, or bytes of a file, are about to be worked on without a pause. */
export type Announce = (pixels: number) => void;

/** Jobs of one thread must not overlap, for they share the module's instance. */
export async function perform(
  module: WebAssembly.Module,
  job: Job,
  slices: Slices,
  announce: Announce = () => {},
): Promise<Result<Job>> {
  try {
    await instantiate({ module_or_path: module });
  } catch (cause) {
    throw new SemisparseError('load-failed', `The codecs could not start: ${cause}`, { cause });
  }
  try {
    if (job.kind === 'colour') return colourModel(job.profile);
    return await (job.kind === 'decode'
      ? open(job, slices, announce)
      : save(job, slices, announce));
  } catch (thrown) {
    throw explain(thrown, job);
  } finally {
    // WebAssembly memory never shrinks, and after a trap it cannot be trusted.
    __wbg_reset_state();
  }
}

async function open(job: DecodeJob, slices: Slices, announce: Announce): Promise<Picture> {
  const { blob, size, libheifUrl } = job;
  announce(size);
  const bytes = await (blob ? read(blob) : join(slices, size));
  const opened: Picture | Container = decode(bytes, announce);
  if (!(opened instanceof Container)) return opened;
  if (opened.format !== 'HEIC') return decodeInBrowser(bytes, opened);

  // Only Safari reads HEIC itself, and then to no more than 8 bits.
  const withLibheif = (): Promise<Picture> => decodeWithLibheif(bytes, opened, libheifUrl);
  if (opened.deep || opened.premultiplied) return withLibheif();
  return decodeInBrowser(bytes, opened).catch(withLibheif);
}

async function save(job: EncodeJob, slices: Slices, announce: Announce): Promise<Encoded> {
  const { width, height, format, bitDepth, quality, metadata } = job;
  announce(width * height);
  const profile = job.profile ?? (job.displayP3 ? displayP3Profile() : undefined);
  const file = new Export(width, height, format, bitDepth, quality, profile, metadata);
  for await (const slice of slices) file.push(slice);
  const { notice } = file;
  if (!job.libwebp) return { bytes: file.finish() as Uint8Array<ArrayBuffer>, notice };

  const compress = await loadLibwebp(job.libwebp);
  const lossy = file.finishLossyWebp((rgba) => compress(rgba, width, height, quality));
  return { bytes: lossy as Uint8Array<ArrayBuffer>, notice };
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
  if (isRefusal(cause)) {
    const { code, message, detail } = cause;
    return new SemisparseError(code, message, detail ? { cause: detail } : {});
  }

  // What is left is a trap. Rust aborts alike on a bug and on a failed allocation.
  if (job.kind === 'colour') {
    return new SemisparseError('invalid-argument', 'The colour profile is damaged.', { cause });
  }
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
function isRefusal(
  thrown: unknown,
): thrown is { code: ErrorCode; message: string; detail?: string } {
  return thrown instanceof Object && Object.getPrototypeOf(thrown) === Object.prototype;
}
