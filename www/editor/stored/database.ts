import { type IDBPDatabase, type IDBPObjectStore, openDB } from 'idb';

export type Store<Mode extends IDBTransactionMode = 'readwrite'> = IDBPObjectStore<
  unknown,
  [string],
  string,
  Mode
>;

/** An IndexedDB database of one store. Its promises reject where storage is blocked or full. */
export class Database {
  readonly #name: string;
  readonly #store: string;
  readonly #onLost: () => void;
  #connection: Promise<IDBPDatabase> | undefined;

  /** `onLost` is called when the database is taken away, as by clearing the site's data. */
  constructor(name: string, store: string, onLost = (): void => {}) {
    this.#name = name;
    this.#store = store;
    this.#onLost = onLost;
  }

  /** Whether it is there, without making it. A browser that cannot tell says that it is. */
  async exists(): Promise<boolean> {
    const all = await indexedDB.databases?.();
    return all?.some(({ name }) => name === this.#name) ?? true;
  }

  read<Result>(work: (store: Store<'readonly'>) => Promise<Result>): Promise<Result> {
    return this.#transact('readonly', work);
  }

  /** All of it happens or none, and it resolves once that has reached the disk. */
  change<Result>(work: (store: Store) => Promise<Result>): Promise<Result> {
    return this.#transact('readwrite', work);
  }

  async #transact<Mode extends IDBTransactionMode, Result>(
    mode: Mode,
    work: (store: Store<Mode>) => Promise<Result>,
  ): Promise<Result> {
    try {
      this.#connection ??= this.#connect();
      // By default a write may still be in the system's cache, where a power cut would lose it.
      const options = { durability: 'strict' } as const;
      const transaction = (await this.#connection).transaction(this.#store, mode, options);
      const result = work(transaction.store);
      // The second `catch` is for a transaction that has ended already.
      result.catch(() => transaction.abort()).catch(() => {});
      return (await Promise.all([result, transaction.done]))[0];
    } catch (error) {
      // Safari drops connections without a word.
      if (!isForLackOfRoom(error)) this.#disconnect();
      throw error;
    }
  }

  #connect(): Promise<IDBPDatabase> {
    const lose = (): void => {
      this.#disconnect();
      this.#onLost();
    };
    const upgrade = (database: IDBPDatabase): unknown => database.createObjectStore(this.#store);
    return openDB(this.#name, undefined, { upgrade, blocking: lose, terminated: lose });
  }

  #disconnect(): void {
    this.#connection?.then((connection) => connection.close()).catch(() => {});
    this.#connection = undefined;
  }
}

export function isForLackOfRoom(error: unknown): boolean {
  return (error as Error | null)?.name === 'QuotaExceededError';
}
