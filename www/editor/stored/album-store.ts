// This version's database: records, the photos' files, and the shapes of their masks.
import type { Stamp } from '../document/stamp.ts';
import { copyJoined } from '../files/own-copy.ts';
import { Database, isForLackOfRoom, type Store } from './database.ts';
import {
  deleteKeys,
  getRecord,
  keyRange,
  listIds,
  listRecords,
  OPEN_KEY,
  PHOTO_KINDS,
  RECORD_KINDS,
} from './keys.ts';
import { type StoredRecord, shapeKeysIn } from './records.ts';
import type { ShapeTable } from './shape-table.ts';

/** Its promises reject where storage is blocked or full. */
export class AlbumStore {
  readonly #database: Database;
  readonly #shapes: ShapeTable;
  /** Files are written one at a time, since each may have to pass through memory. */
  #files: Promise<unknown> = Promise.resolve();

  constructor(name: string, shapes: ShapeTable, onLost: () => void) {
    this.#database = new Database(name, 'album', onLost);
    this.#shapes = shapes;
  }

  read(): Promise<{ records: StoredRecord[]; shapes: [string, string][]; open?: Stamp }> {
    return this.#database.read(async (store) => {
      const keys = await listIds(store, 'shape');
      const texts = await store.getAll(keyRange('shape'));
      const shapes = keys.map((key, index): [string, string] => [key, texts[index]]);
      const addresses = await listRecords(store);
      const records = await Promise.all(addresses.map((address) => getRecord(store, address)));
      return { records, shapes, open: await store.get(OPEN_KEY) };
    });
  }

  async ids(): Promise<Set<Stamp>> {
    return new Set((await this.#database.read(listRecords)).map(({ id }) => id));
  }

  /** A record, its file and its shapes are written together or not at all. */
  async write(record: StoredRecord): Promise<void> {
    const { file } = record;
    if ((await this.#put(record)) || !file) return;
    const written = this.#files.then(async () => {
      try {
        // The file may be a slice, of which WebKit would store the whole that it was cut from.
        await this.#put(record, await copyJoined([file]));
      } catch (error) {
        if (isForLackOfRoom(error)) throw error;
        // In a private window, WebKit takes bytes but no Blob.
        await this.#put(record, await file.arrayBuffer());
      }
    });
    this.#files = written.catch(() => {});
    return written;
  }

  /** Its file and its shapes stay until `collectGarbage`. */
  remove(id: Stamp): Promise<void> {
    const keys = RECORD_KINDS.map((kind) => `${kind}:${id}`);
    return this.#database.change((store) => deleteKeys(store, keys));
  }

  /** Removes every record but the presets and what is wanted, even one that cannot be read. */
  removeAllBut(isWanted: (id: Stamp) => boolean): Promise<void> {
    return this.#database.change(async (store) => {
      const records = await listRecords(store, [...PHOTO_KINDS, 'action']);
      const keys = records.flatMap(({ kind, id }) => (isWanted(id) ? [] : `${kind}:${id}`));
      await deleteKeys(store, keys);
    });
  }

  /** Removes the files and the shapes that no record holds. */
  collectGarbage(): Promise<void> {
    return this.#database.change(async (store) => {
      const photos = new Set((await listRecords(store, PHOTO_KINDS)).map(({ id }) => id));
      const records = await Promise.all(RECORD_KINDS.map((kind) => store.getAll(keyRange(kind))));
      const held = { file: photos, shape: shapeKeysIn(records.flat().map(Object)) };
      for (const prefix of ['file', 'shape'] as const) {
        const unheld = (await listIds(store, prefix)).filter((id) => !held[prefix].has(id));
        const keys = unheld.map((id) => `${prefix}:${id}`);
        await deleteKeys(store, keys);
      }
    });
  }

  noteOpen(id: Stamp | undefined): Promise<unknown> {
    return this.#database.change<unknown>(async (store) =>
      id ? store.put(id, OPEN_KEY) : store.delete(OPEN_KEY),
    );
  }

  /** Gives `false`, and writes nothing, if a file is needed and `content` is missing. */
  #put({ kind, id, fields, file }: StoredRecord, content?: Blob | ArrayBuffer): Promise<boolean> {
    const sameIdKeys = (file ? PHOTO_KINDS : [kind]).map((each) => `${each}:${id}`);
    return this.#database.change(async (store) => {
      const stored = await Promise.all(sameIdKeys.map((key) => store.get(key)));
      // Another tab has been quicker with a later state.
      if (stored.some((other) => other?.changed > String(fields.changed))) return true;
      if (file && !(await store.getKey(`file:${id}`))) {
        if (!content) return false;
        await store.put(content, `file:${id}`);
      }
      await this.#putShapes(store, shapeKeysIn([fields]));
      await deleteKeys(store, sameIdKeys);
      await store.put(fields, `${kind}:${id}`);
      return true;
    });
  }

  /** It asks the store each time, since another tab may have collected a shape meanwhile. */
  async #putShapes(store: Store, keys: Set<string>): Promise<void> {
    if (keys.size === 0) return;
    for (const key of await listIds(store, 'shape')) keys.delete(key);
    await Promise.all(
      [...keys].map(async (key) => store.put(this.#shapes.textOf(key), `shape:${key}`)),
    );
  }
}
