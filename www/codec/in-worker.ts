// The caller's end of a codec worker.

import { unlessAborted } from '../core/abort.ts';
import { SemisparseError } from '../core/error.ts';
import { ASSET_ADVICE } from '../runtime/advice.ts';
import { inBackground } from '../runtime/background.ts';
import {
  hasWebWorkers,
  spawnWorker,
  type WorkerHandle,
  type WorkerListener,
} from '../runtime/spawn.ts';
import { startWatchdog } from '../runtime/watchdog.ts';
import type { Job, Result, Slice } from './jobs.ts';
import type { NextSlice, Report, Start } from './messages.ts';

/** A codec cannot report while it works. This leaves room for the slowest, on a slow phone. */
const SECONDS_PER_PIXEL = 5e-6;

/**
 * Ending a worker returns its memory at once. But Node takes longer to start one than to open a
 * small file, so one that has had only such files waits a moment for the next.
 */
const SMALL_PIXELS = 4e6;
const LINGER_MS = 1000;

const NOT_LOADED = `Check that the Content Security Policy's worker-src allows codec-worker.js. ${ASSET_ADVICE}`;

export const SILENT = Symbol('The worker stopped answering');
export const NO_WORKER = Symbol('The job is for the calling thread');

type Outcome = Result<Job> | typeof SILENT | typeof NO_WORKER;

interface CodecWorker {
  handle: WorkerHandle | undefined;
  /** That of its present job, or of its wait for one. */
  listener: WorkerListener<Report>;
  lingering?: ReturnType<typeof setTimeout>;
}

const idle = new Set<CodecWorker>();

export async function inWorker(
  start: Start,
  slices: AsyncGenerator<Slice>,
  signal?: AbortSignal,
): Promise<Outcome> {
  let resolve!: (outcome: Outcome) => void;
  let reject!: (error: unknown) => void;
  const outcome = new Promise<Outcome>((...settlers) => {
    [resolve, reject] = settlers;
  });
  const supply = ({ value }: IteratorResult<Slice>): void => {
    const slice: NextSlice = value?.slice() ?? null;
    worker.handle?.post(slice, slice ? [slice.buffer as ArrayBuffer] : []);
  };
  let [pixels, isDone] = [0, false];
  const worker = take({
    onMessage(report) {
      watchdog.reset();
      if (report.type === 'more') {
        slices.next().then(supply).catch(reject);
      } else if (report.type === 'busy') {
        pixels = Math.max(pixels, report.pixels);
        watchdog.allow(pixels * SECONDS_PER_PIXEL);
      } else if (report.type === 'done') {
        isDone = true;
        resolve(report.result);
      } else if (report.type === 'failed') {
        const { code, message, cause } = report;
        reject(new SemisparseError(code, message, cause ? { cause } : {}));
      }
    },
    onError(cause) {
      const advice = hasWebWorkers ? NOT_LOADED : 'Memory may be short.';
      const message = `The worker that opens and saves files failed. ${advice}`;
      reject(new SemisparseError('worker-failed', message, cause ? { cause } : {}));
    },
    onLost: () => resolve(NO_WORKER),
  });
  if (!worker.handle) return NO_WORKER;

  const watchdog = startWatchdog(() => resolve(SILENT));
  try {
    worker.handle.post(start);
    return await unlessAborted(outcome, signal);
  } finally {
    watchdog.stop();
    if (isDone && pixels <= SMALL_PIXELS && !hasWebWorkers) linger(worker);
    else worker.handle.end();
  }
}

function take(listener: WorkerListener<Report>): CodecWorker {
  const [worker = { handle: undefined, listener }] = idle;
  idle.delete(worker);
  clearTimeout(worker.lingering);
  worker.listener = listener;
  worker.handle ??= spawnWorker<Report>('codec', {
    onMessage: (report) => worker.listener.onMessage(report),
    onError: (reason) => worker.listener.onError(reason),
    onLost: () => worker.listener.onLost(),
  });
  worker.handle?.setBusy(true);
  return worker;
}

function linger(worker: CodecWorker): void {
  const end = (): void => {
    idle.delete(worker);
    worker.handle?.end();
  };
  worker.listener = { onMessage() {}, onError: end, onLost: end };
  worker.lingering = inBackground(setTimeout(end, LINGER_MS));
  worker.handle?.setBusy(false);
  idle.add(worker);
}
