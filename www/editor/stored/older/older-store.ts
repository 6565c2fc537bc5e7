// The database of versions 1 and 2. Their tabs may still be open, and go on writing to it.

import type { Fields } from '../../../stored/versions.ts';
import type { Stamp } from '../../document/stamp.ts';
import { Database } from '../database.ts';
import {
  type Address,
  deleteKeys,
  getFile,
  getRecord,
  listIds,
  listRecords,
  OPEN_KEY,
} from '../keys.ts';
import type { StoredRecord } from '../records.ts';

/** What version 2 calls the kinds of change in an action. */
const CHANGE_KINDS: Record<string, string> = {
  treatment: 'state',
  place: 'status',
  preset: 'preset',
};

/** A record as it was at one moment. */
export interface RecordRevision extends Address {
  revision: string;
}

export class OlderStore {
  readonly #database: Database;

  constructor(name: string) {
    this.#database = new Database(name, 'roll');
  }

  async list(): Promise<{ addresses: Address[]; files: Map<Stamp, Blob>; open?: Stamp }> {
    const files = new Map<Stamp, Blob>();
    if (!(await this.#database.exists())) return { addresses: [], files };
    return this.#database.read(async (store) => {
      for (const id of await listIds(store, 'file')) {
        const file = await getFile(store, id);
        if (file) files.set(id, file);
      }
      return { addresses: await listRecords(store), files, open: await store.get(OPEN_KEY) };
    });
  }

  /** One at a time, since each action of version 2 holds its whole edit twice. */
  async get(address: Address): Promise<StoredRecord & RecordRevision> {
    const record = await this.#database.read((store) => getRecord(store, address));
    const { fields } = record;
    const changes = Array.isArray(fields.changes)
      ? fields.changes.map((change) => ({ ...change, kind: CHANGE_KINDS[change?.kind] }))
      : undefined;
    return { ...record, fields: { ...fields, changes }, revision: revisionOf(fields) };
  }

  /** Notes in a record that this version has it. An older tab's change to it voids the note. */
  markMoved({ kind, id, revision }: RecordRevision): Promise<void> {
    return this.#database.change(async (store) => {
      const fields = await store.get(`${kind}:${id}`);
      if (!fields || fields.moved === revision || revisionOf(fields) !== revision) return;
      await store.put({ ...fields, moved: revision }, `${kind}:${id}`);
    });
  }

  /** Removes a record and its file, unless an older tab has changed it since. */
  remove({ kind, id, revision }: RecordRevision): Promise<void> {
    return this.#database.change(async (store) => {
      const fields = await store.get(`${kind}:${id}`);
      if (!fields || revisionOf(fields) !== revision) return;
      await deleteKeys(store, [`${kind}:${id}`, `file:${id}`]);
      if ((await store.get(OPEN_KEY)) === id) await store.delete(OPEN_KEY);
    });
  }

  async removeAllButPresets(): Promise<void> {
    if (!(await this.#database.exists())) return;
    await this.#database.change(async (store) => {
      const keys = (await store.getAllKeys()).map(String);
      const others = keys.filter((key) => !key.startsWith('preset:'));
      await deleteKeys(store, others);
    });
  }
}

/** Version 1 does not stamp its changes. */
function revisionOf({ changed, settings }: Fields): string {
  return JSON.stringify(changed ?? settings ?? null);
}
