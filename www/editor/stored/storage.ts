// Records and files in IndexedDB.
import { createStore, del, delMany, get, getMany, keys, promisifyRequest, set } from 'idb-keyval';
import type { Stamp } from '../document/stamp.ts';
import type { Kind, StoredRecord } from './records.ts';

const KINDS: readonly Kind[] = ['photo', 'closed', 'preset', 'action'];

/** Its promises reject where storage is blocked or full. */
export class Storage {
  readonly #store;
  /** Files are written one at a time, since each may have to pass through memory. */
  #files: Promise<unknown> = Promise.resolve();

  constructor(name: string) {
    this.#store = createStore(name, 'roll');
  }

  async read(): Promise<{ records: StoredRecord[]; open: Stamp | undefined }> {
    const names = (await keys(this.#store)).map(String).filter((key) => kindOf(key));
    const [open, ...values] = await getMany(['open', ...names], this.#store);
    const records: StoredRecord[] = [];
    for (const [index, key] of names.entries()) {
      const [kind, id] = [kindOf(key) as Kind, idOf(key)];
      if (values[index] === undefined) continue;
      const file = kind === 'photo' || kind === 'closed' ? await this.#readFile(id) : undefined;
      records.push({ kind, id, record: Object(values[index]), file });
    }
    return { records, open };
  }

  /** A record and its file are written together or not at all. */
  async write(stored: StoredRecord): Promise<void> {
    if (await this.#put(stored)) return;
    const written = this.#files.then(async () => {
      try {
        await this.#put(stored, stored.file);
      } catch (error) {
        if (isForLackOfRoom(error)) throw error;
        // In a private window, WebKit takes bytes but no Blob.
        await this.#put(stored, await stored.file?.arrayBuffer());
      }
    });
    this.#files = written.catch(() => {});
    return written;
  }

  async remove(id: Stamp): Promise<void> {
    return delMany(
      [...KINDS, 'file'].map((kind) => `${kind}:${id}`),
      this.#store,
    );
  }

  /** Removes all but the presets and what is still wanted, even what this version cannot read. */
  async sweep(isWanted: (id: Stamp) => boolean): Promise<void> {
    return this.#change(async (store) => {
      for (const key of await promisifyRequest(store.getAllKeys())) {
        if (kindOf(String(key)) !== 'preset' && !isWanted(idOf(String(key)))) store.delete(key);
      }
    });
  }

  async noteOpen(id: Stamp | undefined): Promise<void> {
    return id ? set('open', id, this.#store) : del('open', this.#store);
  }

  /** Gives `false`, and writes nothing, if a file is needed and `content` is missing. */
  #put({ kind, id, record, file }: StoredRecord, content?: Blob | ArrayBuffer): Promise<boolean> {
    const rivals = file ? ['photo', 'closed'] : [kind];
    return this.#change(async (store) => {
      const [fileKey, ...stored] = await Promise.all([
        promisifyRequest(store.getKey(`file:${id}`)),
        ...rivals.map((rival) => promisifyRequest(store.get(`${rival}:${id}`))),
      ]);
      // Another tab has been quicker with a later state.
      if (stored.some((other) => other?.changed > String(record.changed))) return true;
      if (file && !fileKey) {
        if (!content) return false;
        store.put(content, `file:${id}`);
      }
      store.put(record, `${kind}:${id}`);
      for (const rival of rivals) if (rival !== kind) store.delete(`${rival}:${id}`);
      return true;
    });
  }

  async #readFile(id: Stamp): Promise<Blob | undefined> {
    const content = await get(`file:${id}`, this.#store);
    if (content instanceof ArrayBuffer) return new Blob([content]);
    return content instanceof Blob ? content : undefined;
  }

  /** One transaction, which resolves once it has reached the disk. */
  #change<Result>(work: (store: IDBObjectStore) => Promise<Result>): Promise<Result> {
    return this.#store('readwrite', (store) => {
      const { transaction } = store;
      return new Promise<Result>((resolve, reject) => {
        const result = work(store);
        transaction.oncomplete = () => resolve(result);
        transaction.onabort = () => reject(transaction.error);
        transaction.onerror = ({ target }) => reject((target as IDBRequest).error);
        result
          .catch((error) => {
            reject(error);
            transaction.abort();
          })
          // It had ended already.
          .catch(() => {});
      });
    });
  }
}

export function isForLackOfRoom(error: unknown): boolean {
  return (error as Error | null)?.name === 'QuotaExceededError';
}

function kindOf(key: string): Kind | undefined {
  return KINDS.find((kind) => key.startsWith(`${kind}:`));
}

function idOf(key: string): Stamp {
  return key.slice(key.indexOf(':') + 1);
}
