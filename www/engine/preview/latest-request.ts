import { isAbort } from '../../core/abort.ts';

export interface Responder<Request> {
  /** Something quick to show. It is left to finish, or a moving slider would never get any. */
  respond(request: Request, signal: AbortSignal): Promise<void>;
  /** The slow, true answer. It is cancelled by the next request. */
  refine(request: Request, signal: AbortSignal): Promise<void>;
  fail(error: unknown): void;
}

/** Answers a stream of requests, of which only the newest matters. */
export class LatestRequest<Request> {
  readonly #responder: Responder<Request>;
  #response = new AbortController();
  #refinement: AbortController | undefined;
  #waiting: Request | undefined;
  #responding = false;

  constructor(responder: Responder<Request>) {
    this.#responder = responder;
  }

  push(request: Request): void {
    this.#waiting = request;
    this.#refinement?.abort();
    if (!this.#responding) void this.#drain();
  }

  cancel(): void {
    this.#waiting = undefined;
    this.#response.abort();
    this.#response = new AbortController();
    this.#refinement?.abort();
  }

  async #drain(): Promise<void> {
    this.#responding = true;
    while (this.#waiting) {
      const request = this.#waiting;
      const { signal } = this.#response;
      this.#waiting = undefined;
      const answered = await this.#attempt(this.#responder.respond(request, signal));
      if (answered && !this.#waiting && !signal.aborted) void this.#refine(request);
    }
    this.#responding = false;
  }

  async #refine(request: Request): Promise<void> {
    const refinement = new AbortController();
    this.#refinement = refinement;
    if (!(await this.#attempt(this.#responder.refine(request, refinement.signal))))
      refinement.abort();
  }

  async #attempt(work: Promise<void>): Promise<boolean> {
    try {
      await work;
      return true;
    } catch (error) {
      if (!isAbort(error)) this.#responder.fail(error);
      return false;
    }
  }
}
