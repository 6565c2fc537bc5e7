// The keys of a database of any version: what a value is, a colon, and its id.
import type { Stamp } from '../document/stamp.ts';
import type { Store } from './database.ts';
import type { Kind, StoredRecord } from './records.ts';

export const RECORD_KINDS: readonly Kind[] = ['photo', 'closed', 'preset', 'action'];
export const PHOTO_KINDS: readonly Kind[] = ['photo', 'closed'];
/** Its value is the id of the open photo. */
export const OPEN_KEY = 'open';

type Readable = Store<'readonly'> | Store;

export interface Address {
  kind: Kind;
  id: Stamp;
}

export function keyRange(prefix: Kind | 'file' | 'shape'): IDBKeyRange {
  return IDBKeyRange.bound(`${prefix}:`, `${prefix};`);
}

export async function listIds(store: Readable, prefix: Kind | 'file' | 'shape'): Promise<string[]> {
  const keys = await store.getAllKeys(keyRange(prefix));
  return keys.map((key) => String(key).slice(prefix.length + 1));
}

export async function listRecords(store: Readable, kinds = RECORD_KINDS): Promise<Address[]> {
  const lists = await Promise.all(kinds.map((kind) => listIds(store, kind)));
  return kinds.flatMap((kind, index) => lists[index].map((id) => ({ kind, id })));
}

export async function getRecord(store: Readable, { kind, id }: Address): Promise<StoredRecord> {
  const [fields, file] = await Promise.all([
    store.get(`${kind}:${id}`),
    PHOTO_KINDS.includes(kind) ? getFile(store, id) : undefined,
  ]);
  return { kind, id, fields: Object(fields), file };
}

export async function getFile(store: Readable, id: Stamp): Promise<Blob | undefined> {
  const content = await store.get(`file:${id}`);
  if (content instanceof ArrayBuffer) return new Blob([content]);
  return content instanceof Blob ? content : undefined;
}

export async function deleteKeys(store: Store, keys: string[]): Promise<void> {
  await Promise.all(keys.map((key) => store.delete(key)));
}
