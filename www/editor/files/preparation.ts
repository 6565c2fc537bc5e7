import { throwIfAborted } from '../../core/abort.ts';

/** Long enough for a slider or a typed number to come to rest. */
const PAUSE_MS = 250;

export interface Work {
  signal: AbortSignal;
  onProgress(fraction: number): void;
}

/**
 * Makes a file while the user still chooses. So its true size can be shown, saving does not wait,
 * and sharing can start within the tap that a browser demands for it.
 */
export class Preparation<Result> {
  result: Result | undefined;
  failure: unknown;
  /** From 0 to 1, while the work is planned or under way. */
  fraction: number | undefined = 0;

  readonly #inputs: readonly unknown[];
  readonly #make: (work: Work) => Promise<Result>;
  readonly #changed: () => void;
  readonly #timer: ReturnType<typeof setTimeout>;
  #controller: AbortController | undefined;
  #pending: Promise<Result> | undefined;
  #onProgress: Work['onProgress'] | undefined;

  /** Starts after a pause. `inputs` are all that the result depends on. */
  constructor(
    inputs: readonly unknown[],
    make: (work: Work) => Promise<Result>,
    changed: () => void,
  ) {
    this.#inputs = inputs;
    this.#make = make;
    this.#changed = changed;
    // Nobody waits for it yet, and `failure` tells what went wrong.
    this.#timer = setTimeout(() => this.finish().catch(() => {}), PAUSE_MS);
  }

  isOf(inputs: readonly unknown[]): boolean {
    const own = this.#inputs;
    return inputs.length === own.length && inputs.every((input, at) => input === own[at]);
  }

  /** Starts at once if it has not, and again if it has failed or was stopped. */
  finish(onProgress?: Work['onProgress']): Promise<Result> {
    clearTimeout(this.#timer);
    if (this.failure || !this.#pending) this.#pending = this.#run();
    this.#onProgress = onProgress;
    onProgress?.(this.fraction ?? 1);
    return this.#pending;
  }

  /** A result that is there already stays. */
  stop(): void {
    if (this.result) return;
    clearTimeout(this.#timer);
    this.#controller?.abort();
    this.#pending = this.#onProgress = this.fraction = undefined;
  }

  async #run(): Promise<Result> {
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    const report = (fraction: number | undefined): void => {
      if (signal.aborted) return;
      this.fraction = fraction;
      if (fraction !== undefined) this.#onProgress?.(fraction);
      this.#changed();
    };
    this.failure = undefined;
    report(0);
    try {
      const result = await this.#make({ signal, onProgress: report });
      throwIfAborted(signal);
      this.result = result;
      return result;
    } catch (error) {
      if (!signal.aborted) this.failure = error;
      throw error;
    } finally {
      report(undefined);
    }
  }
}
