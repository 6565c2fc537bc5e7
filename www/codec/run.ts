// Runs a codec job where it harms nothing: in a worker of its own, or in Node in a fresh instance.
import { throwIfAborted, unlessAborted } from '../core/abort.ts';
import { SemisparseError } from '../core/error.ts';
import { ASSET_ADVICE, canSpawnWorkers, compileModule, spawnWorker } from '../runtime/index.ts';
import { startWatchdog, type Watchdog } from '../runtime/watchdog.ts';
import type { Job, Result, Slice, Slices } from './jobs.ts';
import type { Report, Start, Supply } from './messages.ts';

/** Copying this many samples takes a few milliseconds. A multiple of four keeps pixels whole. */
const SLICE_LENGTH = 1 << 20;

/** A codec cannot report while it works. This leaves room for the slowest, on a slow phone. */
const SECONDS_PER_PIXEL = 5e-6;

const SILENT = Symbol('The worker stopped answering');

/** Each job may hold a gigabyte. Two at once let a photo open while another is being saved. */
let vacancies = canSpawnWorkers ? 2 : 1;
const waiting: (() => void)[] = [];

/** `input` is read in slices until the job ends, and is neither changed nor detached. */
export function run<J extends Job>(
  job: J,
  input: Slice | undefined,
  signal: AbortSignal | undefined,
): Promise<Result<J>> {
  const { length } = input ?? { length: 0 };
  const slices = (): AsyncGenerator<Slice> => cut(input, length, signal);
  const result = inTurn(async () => {
    throwIfAborted(signal);
    const start = { module: await unlessAborted(compileModule('codec'), signal), job };
    if (!canSpawnWorkers) return inThisThread(start, slices());
    // The system may have killed the first for a passing want of memory.
    for (let attempt = 0; attempt < 2; attempt++) {
      const outcome = await inWorker(start, slices(), signal);
      if (outcome !== SILENT) return outcome;
    }
    const message = 'The worker that opens and saves files stopped answering. Memory may be short.';
    throw new SemisparseError('worker-failed', message);
  });
  return unlessAborted(result as Promise<Result<J>>, signal);
}

async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  if (vacancies > 0) vacancies--;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else vacancies++;
  }
}

async function* cut(
  input: Slice | undefined,
  length: number,
  signal?: AbortSignal,
): AsyncGenerator<Slice> {
  if (!input) return;
  for (let offset = 0; offset < length; offset += SLICE_LENGTH) {
    throwIfAborted(signal);
    if (input.length !== length) {
      throw new SemisparseError('invalid-argument', 'The data was detached while in use.');
    }
    yield input.subarray(offset, offset + SLICE_LENGTH);
  }
}

async function inThisThread({ module, job }: Start, slices: Slices): Promise<Result<Job>> {
  const { perform } = await import('./jobs.ts').catch((cause: unknown) => {
    throw new SemisparseError('load-failed', `The codecs could not be loaded: ${cause}`, { cause });
  });
  return perform(module, job, slices);
}

function inWorker(
  start: Start,
  slices: AsyncGenerator<Slice>,
  signal?: AbortSignal,
): Promise<Result<Job> | typeof SILENT> {
  const worker = spawnWorker('codec');
  const supply = ({ value }: IteratorResult<Slice>): void => {
    const slice: Supply = value?.slice() ?? null;
    worker.postMessage(slice, slice ? [slice.buffer] : []);
  };
  let watchdog: Watchdog | undefined;
  const result = new Promise<Result<Job> | typeof SILENT>((resolve, reject) => {
    watchdog = startWatchdog(() => resolve(SILENT));
    worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
      watchdog?.reset();
      if (report.type === 'more') slices.next().then(supply).catch(reject);
      else if (report.type === 'done') resolve(report.result);
      else if (report.type === 'busy') watchdog?.allow(report.pixels * SECONDS_PER_PIXEL);
      else if (report.type === 'failed') {
        const { code, message, cause } = report;
        reject(new SemisparseError(code, message, cause ? { cause } : {}));
      }
    };
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      const message =
        'The worker that opens and saves files failed. Check that the Content Security ' +
        `Policy's worker-src allows codec-worker.js. ${ASSET_ADVICE}`;
      reject(new SemisparseError('worker-failed', message));
    };
    worker.postMessage(start);
  });
  return unlessAborted(result, signal).finally(() => {
    watchdog?.stop();
    worker.terminate();
  });
}
