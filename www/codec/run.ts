// Runs a codec job where it harms nothing: in a worker, or failing that in a fresh instance.

import { throwIfAborted, unlessAborted } from '../core/abort.ts';
import { SemisparseError } from '../core/error.ts';
import { loaded } from '../core/load.ts';
import { compileModule } from '../runtime/compile.ts';
import { hasWebWorkers } from '../runtime/spawn.ts';
import { threadCount } from '../runtime/threads.ts';
import { inWorker, NO_WORKER, SILENT } from './in-worker.ts';
import type { Job, Result, Slice, Slices } from './jobs.ts';
import type { Start } from './messages.ts';

/** Copying this many samples takes a few milliseconds. A multiple of four keeps pixels whole. */
const SLICE_LENGTH = 1 << 20;

/** Each job may hold a gigabyte. Two at once let a photo open while another is being saved. */
const JOBS_IN_A_PAGE = 2;
const MAX_JOBS_IN_NODE = 4;

let running = 0;
const waiting: (() => void)[] = [];

/** Jobs in the calling thread share the module's instance, so each waits for the last. */
let lastInThisThread: Promise<unknown> = Promise.resolve();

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
    // The system may have killed the first for a passing want of memory.
    for (let attempt = 0; attempt < 2; attempt++) {
      const outcome = await inWorker(start, slices(), signal);
      if (outcome === NO_WORKER) return inThisThread(start, slices());
      if (outcome !== SILENT) return outcome;
    }
    const message = 'The worker that opens and saves files stopped answering. Memory may be short.';
    throw new SemisparseError('worker-failed', message);
  });
  return unlessAborted(result as Promise<Result<J>>, signal);
}

async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const room = hasWebWorkers ? JOBS_IN_A_PAGE : threadCount('codec', MAX_JOBS_IN_NODE) || 1;
  if (running < room) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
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

function inThisThread({ module, job }: Start, slices: Slices): Promise<Result<Job>> {
  const result = lastInThisThread.then(async () => {
    const { perform } = await loaded('The codecs', import('./jobs.ts'));
    return perform(module, job, slices);
  });
  // It must not hold on to the picture.
  lastInThisThread = Promise.allSettled([result]).then(() => {});
  return result;
}
