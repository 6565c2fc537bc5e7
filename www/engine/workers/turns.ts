// How calls of `apply` share the pool. `Priority` cannot say that: by it, every job that starts or
// ends a small picture would come before the tiles of a large one.
import { least } from './priority.ts';

/** A call of `apply`. Its times are counts of earlier arrivals and turns. */
export interface Call {
  readonly arrived: number;
  waitingSince: number;
}

/**
 * Every other job is the oldest call's, so later calls at most halve its speed. The jobs between go
 * to the other calls in rotation, so a small one does not wait for the whole of a huge one.
 */
export class Turns {
  #clock = 0;
  #last: Call | undefined;

  arrive(): Call {
    const now = this.#clock++;
    return { arrived: now, waitingSince: now };
  }

  /** Whose turn it is, among the calls that have a job ready. */
  next(ready: readonly Call[]): Call | undefined {
    const oldest = least(ready, ({ arrived }) => arrived);
    return oldest === this.#last ? least(ready, ({ waitingSince }) => waitingSince) : oldest;
  }

  take(call: Call): void {
    call.waitingSince = this.#clock++;
    this.#last = call;
  }
}
