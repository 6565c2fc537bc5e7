// Keeps the roll in IndexedDB. Each photo has records of its own, so two tabs lose nothing.
import { clear, createStore, delMany, entries, set, setMany } from 'idb-keyval';
import type { Settings } from '../../settings/index.ts';
import { checkSettings } from '../document/edits.ts';
import { Shot } from '../document/shot.ts';
import type { Roll } from '../state/roll.ts';

const VERSION = 1;

/** Under `photo:<id>`. The file itself, which never changes, is under `file:<id>`. */
interface PhotoRecord {
  version: number;
  name: string;
  settings: Settings;
  hdr: boolean | undefined;
  thumbnail: ImageData | undefined;
}

export interface Restored {
  shots: Shot[];
  current: Shot | undefined;
  /** The names of photos whose records are damaged or newer. Those are left as they are. */
  unreadable: string[];
}

/** Its promises reject where storage is blocked or full. */
export class Storage {
  // Several copies of the site may share an origin, and a folder is all that tells them apart.
  readonly #store = createStore(`semisparse:${new URL('.', location.href).pathname}`, 'roll');
  /** Ids sort by when a photo was added. A shot keeps its id, so that undoing a close keeps order. */
  readonly #ids = new WeakMap<Shot, string>();
  readonly #written = new Map<Shot, PhotoRecord>();
  #current: Shot | undefined;
  #lastStamp = 0;

  async restore(): Promise<Restored> {
    const records = new Map(await entries<string, unknown>(this.#store));
    const restored: Restored = { shots: [], current: undefined, unreadable: [] };
    for (const [key, value] of records) {
      if (!String(key).startsWith('photo:')) continue;
      const id = key.slice('photo:'.length);
      const file = records.get(`file:${id}`);
      // Storage was too full for the file, or another tab has closed the photo.
      if (!(file instanceof Blob)) continue;
      const shot = revive(value as PhotoRecord, file);
      if (!shot) {
        restored.unreadable.push(String((value as PhotoRecord | null)?.name ?? 'A photo'));
        continue;
      }
      this.#ids.set(shot, id);
      this.#written.set(shot, describe(shot));
      restored.shots.push(shot);
      if (records.get('open') === id) restored.current = shot;
    }
    return restored;
  }

  /** Writes whatever differs from the last call. A write that fails is not tried again. */
  save({ shots, current }: Roll): Promise<unknown> {
    const writes: Promise<void>[] = [];
    const kept = new Set(shots);
    for (const shot of this.#written.keys()) {
      if (kept.has(shot)) continue;
      this.#written.delete(shot);
      writes.push(delMany([`photo:${this.#id(shot)}`, `file:${this.#id(shot)}`], this.#store));
    }
    for (const shot of shots) {
      const [before, record] = [this.#written.get(shot), describe(shot)];
      if (before && isSame(before, record)) continue;
      const pairs: [string, unknown][] = [[`photo:${this.#id(shot)}`, record]];
      if (!before) pairs.push([`file:${this.#id(shot)}`, shot.source]);
      this.#written.set(shot, record);
      writes.push(setMany(pairs, this.#store));
    }
    if (current && current !== this.#current)
      writes.push(set('open', this.#id(current), this.#store));
    this.#current = current;
    return Promise.all(writes);
  }

  clear(): Promise<void> {
    return clear(this.#store);
  }

  #id(shot: Shot): string {
    this.#lastStamp = Math.max(Date.now(), this.#lastStamp + 1);
    const id = this.#ids.get(shot) ?? `${this.#lastStamp}-${Math.random().toString(36).slice(2)}`;
    this.#ids.set(shot, id);
    return id;
  }
}

function describe({ name, edits, thumbnail }: Shot): PhotoRecord {
  return { version: VERSION, name, settings: edits.stated, hdr: edits.hdr, thumbnail };
}

function isSame(a: PhotoRecord, b: PhotoRecord): boolean {
  return a.settings === b.settings && a.hdr === b.hdr && a.thumbnail === b.thumbnail;
}

function revive(record: PhotoRecord | null, file: Blob): Shot | undefined {
  if (record?.version !== VERSION) return undefined;
  try {
    checkSettings(record.settings);
  } catch {
    return undefined;
  }
  const shot = new Shot(file, record.settings, String(record.name));
  shot.edits.hdr = record.hdr;
  if (record.thumbnail instanceof ImageData) shot.thumbnail = record.thumbnail;
  return shot;
}
