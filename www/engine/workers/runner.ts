import { messageOf, SemisparseError } from '../../core/error.ts';
import { yieldToEventLoop } from './event-loop.ts';
import { type Instruction, JOBS, pixelBuffers, type Report } from './jobs.ts';
import { kernel, type Work } from './kernel.ts';

/** Iterations on small patches take microseconds, and are run in batches of about this long. */
const BATCH_MS = 4;

export type Post<Message> = (message: Message, transfer: ArrayBuffer[]) => void;

interface Job {
  id: number;
  work: Work<unknown>;
}

/**
 * The worker's side of the engine. It listens between the iterations of a job, so stale work stops
 * without the worker being killed, and an urgent job can cut in: the newest job runs first.
 */
export class Runner {
  readonly #post: Post<Report>;
  #jobs: Job[] = [];
  #working = false;

  constructor(post: Post<Report>) {
    this.#post = post;
  }

  receive(instruction: Instruction): void {
    this.#obey(instruction).catch((error: unknown) => {
      this.#jobs = [];
      this.#post({ type: 'crashed', message: messageOf(error) }, []);
    });
  }

  async #obey(instruction: Instruction): Promise<void> {
    switch (instruction.type) {
      case 'load':
        await kernel.load(instruction.module);
        return this.#post({ type: 'ready' }, []);
      case 'run': {
        const start = JOBS[instruction.job] as (...input: unknown[]) => Work<unknown>;
        this.#jobs.push({ id: instruction.id, work: start(...instruction.input) });
        return this.#work();
      }
      case 'drop': {
        const job = this.#jobs.find(({ id }) => id === instruction.id);
        if (!job) return;
        job.work.return(undefined);
        return this.#end(job, { type: 'dropped', id: job.id });
      }
    }
  }

  async #work(): Promise<void> {
    if (this.#working) return;
    this.#working = true;
    for (let job = this.#jobs.at(-1); job; job = this.#jobs.at(-1)) {
      this.#advance(job);
      await yieldToEventLoop();
    }
    this.#working = false;
  }

  #advance(job: Job): void {
    const { id, work } = job;
    const deadline = performance.now() + BATCH_MS;
    try {
      let next = work.next();
      while (!next.done && performance.now() < deadline) next = work.next();
      if (!next.done) this.#post({ type: 'progress', id, fraction: next.value }, []);
      else this.#end(job, { type: 'done', id, result: next.value }, pixelBuffers(next.value));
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
