// What the command says on stderr. Only a terminal gets the line of progress.

const REDRAW_MS = 200;
/** Before this, the rate is mostly that of starting up. */
const SETTLING_MS = 1500;
const CLEAR_LINE = '\r\x1b[K';

/** A file's name may hold what a terminal would take for commands. */
export function say(message: string): void {
  const escaped = message.replace(/\p{Cc}/gu, (code) => encodeURIComponent(code));
  process.stderr.write(`${isTerminal() ? CLEAR_LINE : ''}${escaped}\n`);
}

function isTerminal(): boolean {
  return process.stderr.isTTY && process.env.TERM !== 'dumb';
}

export class Progress {
  readonly #files: number;
  readonly #start = performance.now();
  readonly #timer: NodeJS.Timeout | undefined;
  #finished = 0;
  #total: number;
  #done = 0;

  /** @param work Of each file, in any unit. */
  constructor(work: readonly number[]) {
    this.#files = work.length;
    this.#total = work.reduce((sum, part) => sum + part, 0);
    if (isTerminal()) this.#timer = setInterval(() => this.#draw(), REDRAW_MS).unref();
  }

  advance(work: number): void {
    this.#done += work;
  }

  /** @param undone What a failure has spared, which says nothing of the rate. */
  finishFile(undone: number): void {
    this.#finished++;
    this.#total -= undone;
  }

  end(): void {
    clearInterval(this.#timer);
    if (this.#timer) process.stderr.write(CLEAR_LINE);
  }

  #draw(): void {
    const fraction = this.#total > 0 ? Math.min(1, this.#done / this.#total) : 0;
    const elapsed = performance.now() - this.#start;
    const parts = [`${this.#finished} of ${this.#files}`, `${Math.floor(100 * fraction)}%`];
    if (fraction > 0 && elapsed > SETTLING_MS) {
      parts.push(`about ${duration((elapsed / 1000) * (1 / fraction - 1))} left`);
    }
    process.stderr.write(CLEAR_LINE + parts.join(', '));
  }
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
