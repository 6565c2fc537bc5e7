const CONFIRMATION_MS = 8000;

export interface Message {
  /** Errors and notices stay until dismissed; a confirmation goes by itself. */
  kind: 'error' | 'notice' | 'confirmation';
  text: string;
  undo?: () => void;
}

/** What the editor has to tell its user, oldest first. */
export class Messages {
  list: readonly Message[] = [];
  readonly #changed: () => void;
  /** The last confirmation, until something else is done that can be undone. */
  #latest: Message | undefined;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  post(message: Message): void {
    const stays = (other: Message): boolean =>
      other.kind !== 'confirmation' && other.text !== message.text;
    this.list = [...this.list.filter(stays), message];
    this.#changed();
    if (message.kind === 'confirmation') setTimeout(() => this.dismiss(message), CONFIRMATION_MS);
  }

  confirm(text: string, undo?: () => void): void {
    this.#latest = { kind: 'confirmation', text, undo };
    this.post(this.#latest);
  }

  /** The message on screen whose Undo takes back the last thing that was done. */
  get undoable(): Message | undefined {
    return this.list.find((message) => message === this.#latest && message.undo);
  }

  /** Tells of a later edit, which is then the first to be undone. */
  overtake(): void {
    this.#latest = undefined;
  }

  takeBack(message: Message): void {
    this.dismiss(message);
    message.undo?.();
  }

  dismiss(...messages: Message[]): void {
    this.list = this.list.filter((message) => !messages.includes(message));
    this.#changed();
  }

  clear(): void {
    this.dismiss(...this.list);
  }
}
