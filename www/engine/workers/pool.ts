import { abortError } from '../../core/abort.ts';
import { messageOf, SemisparseError } from '../../core/error.ts';
import { pixels } from '../../core/rect.ts';
import { hasWebWorkers } from '../../runtime/spawn.ts';
import { threadCount } from '../../runtime/threads.ts';
import { yieldToEventLoop } from './event-loop.ts';
import { type JobInput, type JobName, type JobResult, pixelBuffers, type Report } from './jobs.ts';
import { isUrgent, least } from './priority.ts';
import { startThread, type Thread } from './thread.ts';
import { type Call, Turns } from './turns.ts';

/** Each worker holds a tile's worth of memory, and the page's thread has to feed them all. */
const MAX_WORKERS = 8;
const ATTEMPTS = 2;
/** What a worker takes to solve a tile in colour, for each pixel of the tile and its margin. */
const BYTES_PER_PIXEL = 130;

export interface JobOptions {
  /** One of `Priority`, or a function for a priority that changes while the job waits. */
  priority: number | (() => number);
  signal?: AbortSignal | undefined;
  onProgress?: (fraction: number) => void;
}

/**
 * Runs a job. `input` is called when a worker is free, and again if that worker dies. It must make
 * new copies of patches and layers, because they move to the worker.
 */
export type Run = <Name extends JobName>(
  job: Name,
  input: () => JobInput<Name>,
  options: JobOptions,
) => Promise<JobResult<Name>>;

interface QueuedJob extends JobOptions {
  id: number;
  name: JobName;
  input: () => unknown[];
  signals: AbortSignal[];
  /** Missing for the jobs of a photo that is being edited. */
  call: Call | undefined;
  attempts: number;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

interface PoolWorker {
  thread: Thread;
  ready: boolean;
  /** At most a long job and, after it, an urgent one. */
  jobs: QueuedJob[];
}

/**
 * How many jobs can run at once.
 *
 * @param tilePixels Those of the largest tile. In Node, large tiles leave room for fewer workers.
 */
export function poolSize(tilePixels = 0): number {
  if (!hasWebWorkers) return threadCount('engine', MAX_WORKERS, BYTES_PER_PIXEL * tilePixels) || 1;
  const { deviceMemory: gigabytes = MAX_WORKERS } = navigator as { deviceMemory?: number };
  return Math.min(navigator.hardwareConcurrency || 2, Math.ceil(gigabytes), MAX_WORKERS);
}

/** Plain workers, started as they are needed, and a queue of jobs in order of priority. */
export class Pool {
  readonly #module: WebAssembly.Module;
  readonly #workers = new Set<PoolWorker>();
  readonly #queue = new Set<QueuedJob>();
  readonly #turns = new Turns();
  #nextId = 0;
  /** The most pixels that the present workers were given to solve. Their memory never shrinks. */
  #largestTile = 0;
  #failedStarts = 0;
  #dispatching = false;
  #needsRestart = false;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
  }

  /**
   * A way to run jobs, all of which are cancelled by `lifetime`.
   *
   * @param takesTurns Whether they are those of a call of `apply`.
   */
  runUntil(lifetime: AbortSignal, takesTurns: boolean): Run {
    const call = takesTurns ? this.#turns.arrive() : undefined;
    return (name, input, options) =>
      new Promise((resolve, reject) => {
        const signals = options.signal ? [options.signal, lifetime] : [lifetime];
        const aborted = signals.find((signal) => signal.aborted);
        if (aborted) throw abortError(aborted);
        // One function for all jobs, so that a signal gets one listener however many share it.
        for (const signal of signals) signal.addEventListener('abort', this.#dropAborted);
        const id = this.#nextId++;
        this.#queue.add({
          ...options,
          id,
          name,
          input,
          signals,
          call,
          attempts: 0,
          resolve,
          reject,
        });
        void this.#dispatch();
      });
  }

  /** Ends the workers, and with them their memory. The next job starts new ones. */
  endWorkers(): void {
    for (const { thread } of this.#workers) thread.end();
    this.#workers.clear();
    this.#largestTile = 0;
    this.#failedStarts = 0;
    this.#needsRestart = false;
  }

  /** Swaps the workers for new ones, as soon as there is nothing to do. */
  restartWhenIdle(): void {
    this.#needsRestart = true;
    void this.#dispatch();
  }

  readonly #dropAborted = ({ target }: Event): void => {
    const signal = target as AbortSignal;
    const error = abortError(signal);
    const stops = (job: QueuedJob): boolean => job.signals.includes(signal);
    for (const job of [...this.#queue].filter(stops)) {
      this.#queue.delete(job);
      job.reject(error);
    }
    for (const { thread, jobs } of this.#workers) {
      for (const job of jobs.filter(stops)) {
        job.reject(error);
        thread.send({ type: 'drop', id: job.id }, []);
      }
    }
  };

  /** Cutting a job's input is a copy of some megabytes, so each gets a turn of its own. */
  async #dispatch(): Promise<void> {
    if (this.#dispatching) return;
    this.#dispatching = true;
    do await yieldToEventLoop();
    while (this.#assignNext());
    this.#dispatching = false;

    const workers = [...this.#workers];
    if (this.#needsRestart && this.#queue.size === 0 && workers.every(({ jobs }) => !jobs.length)) {
      this.endWorkers();
      this.#grow(workers.length);
    }
  }

  /** Of the calls of `apply`, only the one whose turn it is has its jobs considered. */
  #mostPressing(): QueuedJob | undefined {
    const jobs = [...this.#queue];
    const next = this.#turns.next(
      jobs.map(({ call }) => call).filter((call) => call !== undefined),
    );
    const considered = jobs.filter(({ call }) => !call || call === next);
    return least(considered, priorityOf);
  }

  #assignNext(): boolean {
    const job = this.#mostPressing();
    if (!job) return false;
    this.#shrink();
    const ready = [...this.#workers].filter((worker) => worker.ready);
    let worker = ready.find(({ jobs }) => jobs.length === 0);
    if (!worker) this.#grow(this.#queue.size - (this.#workers.size - ready.length));
    if (cutsIn(job)) worker ??= ready.find(({ jobs }) => !jobs.some(cutsIn));
    if (!worker) return false;

    this.#queue.delete(job);
    if (job.call) this.#turns.take(job.call);
    try {
      const input = job.input();
      if (job.name === 'solve') {
        const [{ read }] = input as JobInput<'solve'>;
        this.#largestTile = Math.max(this.#largestTile, pixels(read));
      }
      job.attempts++;
      worker.jobs.push(job);
      worker.thread.send({ type: 'run', id: job.id, job: job.name, input }, pixelBuffers(input));
    } catch (error) {
      worker.jobs = worker.jobs.filter((held) => held !== job);
      job.reject(failure('could not be given its part of the picture', error));
    }
    return true;
  }

  #hasRoomFor(workers: number): boolean {
    return workers <= poolSize(this.#largestTile);
  }

  /** Ends the idle workers that the memory no longer has room for. */
  #shrink(): void {
    for (const worker of this.#workers) {
      if (this.#hasRoomFor(this.#workers.size)) return;
      if (worker.jobs.length > 0) continue;
      worker.thread.end();
      this.#workers.delete(worker);
    }
  }

  #grow(needed: number): void {
    // If no more workers can be had, those that run will have to do.
    if (this.#failedStarts >= ATTEMPTS) return;
    try {
      // A start can change the size, by showing that there are no threads to be had.
      for (let count = 0; count < needed && this.#hasRoomFor(this.#workers.size + 1); count++) {
        this.#start();
      }
    } catch (error) {
      this.#failedStarts = ATTEMPTS;
      this.#giveUpIfAlone(error);
    }
  }

  #start(): void {
    const thread = startThread(
      (report) => this.#receive(worker, report),
      () => !worker.ready || worker.jobs.length > 0,
      () => {
        thread.end();
        this.#workers.delete(worker);
        void this.#dispatch();
      },
    );
    const worker: PoolWorker = { thread, ready: false, jobs: [] };
    this.#workers.add(worker);
    thread.send({ type: 'load', module: this.#module }, []);
  }

  #receive(worker: PoolWorker, report: Report): void {
    if (report.type === 'progress') {
      worker.jobs.find(({ id }) => id === report.id)?.onProgress?.(report.fraction);
      return;
    }
    if (report.type === 'ready') {
      worker.ready = true;
      this.#failedStarts = 0;
    } else if (report.type === 'crashed') {
      this.#replace(worker, report.message);
    } else {
      const job = worker.jobs.find(({ id }) => id === report.id);
      worker.jobs = worker.jobs.filter((held) => held !== job);
      if (report.type === 'done') job?.resolve(report.result);
      if (report.type === 'refused') job?.reject(new SemisparseError(report.code, report.message));
    }
    void this.#dispatch();
  }

  #replace(worker: PoolWorker, cause: string): void {
    worker.thread.end();
    this.#workers.delete(worker);
    if (!worker.ready && ++this.#failedStarts >= ATTEMPTS) this.#giveUpIfAlone(cause);
    if (worker.ready) this.#failedStarts = 0;
    for (const job of worker.jobs) {
      if (job.signals.some((signal) => signal.aborted)) continue;
      if (job.attempts < ATTEMPTS) this.#queue.add(job);
      else job.reject(failure('failed twice on the same part of the picture', cause));
    }
  }

  #giveUpIfAlone(cause: unknown): void {
    if (this.#workers.size > 0) return;
    for (const job of this.#queue) job.reject(failure('could not be started', cause));
    this.#queue.clear();
    this.#failedStarts = 0;
  }
}

function failure(what: string, cause: unknown): SemisparseError {
  const reason = messageOf(cause);
  return new SemisparseError('worker-failed', `A background worker ${what}: ${reason}`, { cause });
}

export function priorityOf({ priority }: JobOptions): number {
  return typeof priority === 'number' ? priority : priority();
}

/** Nothing on screen waits for a call of `apply`, and cutting in would take another call's turn. */
function cutsIn(job: QueuedJob): boolean {
  return !job.call && isUrgent(priorityOf(job));
}
