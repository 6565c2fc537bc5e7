const MAX_STEPS = 200;

/** A line of states to undo and redo along. */
export class History<State> {
  #steps: State[];
  #index = 0;

  constructor(first: State) {
    this.#steps = [first];
  }

  get current(): State {
    return this.#steps[this.#index];
  }

  /** The states up to the current one, oldest first. */
  get past(): State[] {
    return this.#steps.slice(0, this.#index + 1);
  }

  push(state: State): void {
    this.#steps = [...this.past, state].slice(-MAX_STEPS);
    this.#index = this.#steps.length - 1;
  }

  canStep(by: -1 | 1): boolean {
    return this.#index + by in this.#steps;
  }

  step(by: -1 | 1): void {
    if (this.canStep(by)) this.#index += by;
  }
}
