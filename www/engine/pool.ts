import { abortError } from '../core/abort.ts';
import { SemisparseError } from '../core/error.ts';
import { canSpawnWorkers } from '../runtime/index.ts';
import { type JobInput, type JobName, type JobResult, pixelBuffers, type Report } from './jobs.ts';
import { isUrgent } from './priority.ts';
import { startThread, type Thread } from './thread.ts';
import { nextTurn } from './turn.ts';

/** Each worker holds a tile's worth of memory, and the page's thread has to feed them all. */
const MAX_WORKERS = 8;
const ATTEMPTS = 2;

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

interface Task extends JobOptions {
  id: number;
  job: JobName;
  input: () => unknown[];
  signals: AbortSignal[];
  attempts: number;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

interface Member {
  thread: Thread;
  ready: boolean;
  /** At most a long task and, after it, an urgent one. */
  tasks: Task[];
}

/** How many jobs can run at once. */
export function poolSize(): number {
  if (!canSpawnWorkers) return 1;
  const { deviceMemory: gigabytes = MAX_WORKERS } = navigator as { deviceMemory?: number };
  return Math.min(navigator.hardwareConcurrency || 2, Math.ceil(gigabytes), MAX_WORKERS);
}

/** Plain workers, started as they are needed, and a queue of jobs in order of priority. */
export class Pool {
  readonly #module: WebAssembly.Module;
  readonly #members = new Set<Member>();
  readonly #queue = new Set<Task>();
  #nextId = 0;
  #failedStarts = 0;
  #dispatching = false;
  #isWorn = false;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
  }

  /** A way to run jobs, all of which are cancelled by `lifetime`. */
  runUntil(lifetime: AbortSignal): Run {
    return (job, input, options) =>
      new Promise((resolve, reject) => {
        const signals = options.signal ? [options.signal, lifetime] : [lifetime];
        const aborted = signals.find((signal) => signal.aborted);
        if (aborted) throw abortError(aborted);
        // One function for all tasks, so that a signal gets one listener however many share it.
        for (const signal of signals) signal.addEventListener('abort', this.#dropAborted);
        const id = this.#nextId++;
        this.#queue.add({ ...options, id, job, input, signals, attempts: 0, resolve, reject });
        void this.#dispatch();
      });
  }

  /** Ends the workers, and with them their memory. The next job starts new ones. */
  rest(): void {
    for (const { thread } of this.#members) thread.end();
    this.#members.clear();
    this.#failedStarts = 0;
    this.#isWorn = false;
  }

  /** Swaps the workers for new ones, as soon as there is nothing to do. */
  renew(): void {
    this.#isWorn = true;
    void this.#dispatch();
  }

  readonly #dropAborted = ({ target }: Event): void => {
    const signal = target as AbortSignal;
    const error = abortError(signal);
    const stops = (task: Task): boolean => task.signals.includes(signal);
    for (const task of [...this.#queue].filter(stops)) {
      this.#queue.delete(task);
      task.reject(error);
    }
    for (const { thread, tasks } of this.#members) {
      for (const task of tasks.filter(stops)) {
        task.reject(error);
        thread.send({ type: 'drop', id: task.id }, []);
      }
    }
  };

  /** Cutting a job's input is a copy of some megabytes, so each gets a turn of its own. */
  async #dispatch(): Promise<void> {
    if (this.#dispatching) return;
    this.#dispatching = true;
    do await nextTurn();
    while (this.#assignNext());
    this.#dispatching = false;

    const members = [...this.#members];
    if (this.#isWorn && this.#queue.size === 0 && members.every(({ tasks }) => !tasks.length)) {
      this.rest();
      this.#grow(members.length);
    }
  }

  #assignNext(): boolean {
    const task = mostPressing(this.#queue);
    if (!task) return false;
    const ready = [...this.#members].filter((member) => member.ready);
    let member = ready.find(({ tasks }) => tasks.length === 0);
    if (!member) this.#grow(this.#queue.size - (this.#members.size - ready.length));
    if (isUrgent(priorityOf(task))) {
      member ??= ready.find(({ tasks }) => !tasks.some((held) => isUrgent(priorityOf(held))));
    }
    if (!member) return false;

    this.#queue.delete(task);
    try {
      const input = task.input();
      task.attempts++;
      member.tasks.push(task);
      member.thread.send({ type: 'run', id: task.id, job: task.job, input }, pixelBuffers(input));
    } catch (error) {
      member.tasks = member.tasks.filter((held) => held !== task);
      task.reject(failure('could not be given its part of the picture', error));
    }
    return true;
  }

  #grow(needed: number): void {
    // If no more workers can be had, those that run will have to do.
    if (this.#failedStarts >= ATTEMPTS) return;
    const wanted = Math.min(poolSize() - this.#members.size, needed);
    try {
      for (let count = 0; count < wanted; count++) this.#start();
    } catch (error) {
      this.#failedStarts = ATTEMPTS;
      this.#giveUpIfAlone(error);
    }
  }

  #start(): void {
    const thread = startThread(
      (report) => this.#receive(member, report),
      () => !member.ready || member.tasks.length > 0,
    );
    const member: Member = { thread, ready: false, tasks: [] };
    this.#members.add(member);
    thread.send({ type: 'load', module: this.#module }, []);
  }

  #receive(member: Member, report: Report): void {
    if (report.type === 'progress') {
      member.tasks.find(({ id }) => id === report.id)?.onProgress?.(report.fraction);
      return;
    }
    if (report.type === 'ready') {
      member.ready = true;
      this.#failedStarts = 0;
    } else if (report.type === 'crashed') {
      this.#bury(member, report.message);
    } else {
      const task = member.tasks.find(({ id }) => id === report.id);
      member.tasks = member.tasks.filter((held) => held !== task);
      if (report.type === 'done') task?.resolve(report.result);
      if (report.type === 'refused') task?.reject(new SemisparseError(report.code, report.message));
    }
    void this.#dispatch();
  }

  #bury(member: Member, cause: string): void {
    member.thread.end();
    this.#members.delete(member);
    if (!member.ready && ++this.#failedStarts >= ATTEMPTS) this.#giveUpIfAlone(cause);
    if (member.ready) this.#failedStarts = 0;
    for (const task of member.tasks) {
      if (task.signals.some((signal) => signal.aborted)) continue;
      if (task.attempts < ATTEMPTS) this.#queue.add(task);
      else task.reject(failure('failed twice on the same part of the picture', cause));
    }
  }

  #giveUpIfAlone(cause: unknown): void {
    if (this.#members.size > 0) return;
    for (const task of this.#queue) task.reject(failure('could not be started', cause));
    this.#queue.clear();
    this.#failedStarts = 0;
  }
}

function failure(what: string, cause: unknown): SemisparseError {
  const reason = cause instanceof Error ? cause.message : cause;
  return new SemisparseError('worker-failed', `A background worker ${what}: ${reason}`, { cause });
}

function priorityOf({ priority }: Task): number {
  return typeof priority === 'number' ? priority : priority();
}

function mostPressing(tasks: Iterable<Task>): Task | undefined {
  let best: Task | undefined;
  let lowest = Number.POSITIVE_INFINITY;
  for (const task of tasks) {
    const priority = priorityOf(task);
    if (!best || priority < lowest) [best, lowest] = [task, priority];
  }
  return best;
}
