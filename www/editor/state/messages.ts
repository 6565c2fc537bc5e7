const CONFIRMATION_MS = 8000;

export interface MessageAction {
  label: string;
  run(): void;
}

export interface Message {
  /** Errors and notices stay until dismissed; a confirmation goes by itself. */
  kind: 'error' | 'notice' | 'confirmation';
  text: string;
  /** What a library said, for those who ask. */
  details?: string | undefined;
  actions?: readonly MessageAction[];
  /** The message goes as soon as this is false. */
  holds?(): boolean;
}

/** What the editor has to tell its user. */
export class Messages {
  #list: readonly Message[] = [];
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  /** Oldest first. */
  get list(): readonly Message[] {
    this.#list = this.#list.filter(({ holds }) => holds?.() ?? true);
    return this.#list;
  }

  /** A confirmation gives way to the next one and to an error. A notice leaves it, with its Undo. */
  post(message: Message): void {
    const stays = ({ kind, text }: Message): boolean =>
      text !== message.text && (kind !== 'confirmation' || message.kind === 'notice');
    this.#list = [...this.list.filter(stays), message];
    this.#changed();
    if (message.kind === 'confirmation') setTimeout(() => this.dismiss(message), CONFIRMATION_MS);
  }

  confirm(text: string): void {
    this.post({ kind: 'confirmation', text });
  }

  act(message: Message, action: MessageAction): void {
    this.dismiss(message);
    action.run();
  }

  dismiss(...messages: Message[]): void {
    this.#list = this.list.filter((message) => !messages.includes(message));
    this.#changed();
  }

  clear(): void {
    this.dismiss(...this.list);
  }
}
