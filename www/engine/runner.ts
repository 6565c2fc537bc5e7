import { SemisparseError } from '../core/error.ts';
import { init } from './init.ts';
import { JOBS, type Order, pixelBuffers, type Report, type Steps } from './jobs.ts';
import { nextTurn } from './turn.ts';

/** Steps on small patches take microseconds, and are run in batches of about this long. */
const BATCH_MS = 4;

export type Post<Message> = (message: Message, transfer: ArrayBuffer[]) => void;

interface Job {
  id: number;
  steps: Steps<unknown>;
}

/**
 * The worker's side of the engine. It listens between the steps of a job, so stale work stops
 * without the worker being killed, and an urgent job can cut in: the newest job runs first.
 */
export class Runner {
  readonly #post: Post<Report>;
  #jobs: Job[] = [];
  #working = false;

  constructor(post: Post<Report>) {
    this.#post = post;
  }

  receive(order: Order): void {
    this.#obey(order).catch((error: unknown) => {
      this.#jobs = [];
      const message = error instanceof Error ? error.message : String(error);
      this.#post({ type: 'crashed', message }, []);
    });
  }

  async #obey(order: Order): Promise<void> {
    switch (order.type) {
      case 'load':
        await init(order.module);
        return this.#post({ type: 'ready' }, []);
      case 'run': {
        const start = JOBS[order.job] as (...input: unknown[]) => Steps<unknown>;
        this.#jobs.push({ id: order.id, steps: start(...order.input) });
        return this.#work();
      }
      case 'drop': {
        const job = this.#jobs.find(({ id }) => id === order.id);
        if (!job) return;
        job.steps.return(undefined);
        return this.#end(job, { type: 'dropped', id: job.id });
      }
    }
  }

  async #work(): Promise<void> {
    if (this.#working) return;
    this.#working = true;
    for (let job = this.#jobs.at(-1); job; job = this.#jobs.at(-1)) {
      this.#advance(job);
      await nextTurn();
    }
    this.#working = false;
  }

  #advance(job: Job): void {
    const { id, steps } = job;
    const deadline = performance.now() + BATCH_MS;
    try {
      let step = steps.next();
      while (!step.done && performance.now() < deadline) step = steps.next();
      if (!step.done) this.#post({ type: 'progress', id, fraction: step.value }, []);
      else this.#end(job, { type: 'done', id, result: step.value }, pixelBuffers(step.value));
    } catch (error) {
      if (!(error instanceof SemisparseError) || error.code === 'worker-failed') throw error;
      this.#end(job, { type: 'refused', id, code: error.code, message: error.message });
    }
  }

  #end(job: Job, report: Report, transfer: ArrayBuffer[] = []): void {
    this.#jobs = this.#jobs.filter((other) => other !== job);
    this.#post(report, transfer);
  }
}
