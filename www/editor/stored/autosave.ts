import type { Album } from '../document/album.ts';
import type { Stamp } from '../document/stamp.ts';
import { copyStored } from '../files/own-copy.ts';
import { AlbumStore } from './album-store.ts';
import { isForLackOfRoom } from './database.ts';
import { type Item, lastingContentsOf, listItems } from './inventory.ts';
import { readRecords } from './records.ts';
import type { ShapeTable } from './shape-table.ts';

/** Room may be made outside the page, which tells nobody. */
const RETRY_MS = 5000;

export type Condition = 'working' | 'full' | 'unavailable';

export interface AutosaveListener {
  /** The condition has changed, or a photo's `saveStatus`. */
  changed(): void;
  /** Something new is on the device. */
  wrote(): void;
  /** Every write has ended, well or not. */
  idle(): void;
}

/** A photo or a preset. */
interface Stamped {
  id: Stamp;
  changed: Stamp;
}

interface Failure {
  revision: string | undefined;
  error: unknown;
}

/** Brings the device's storage into line with an album, and notes on each photo how that went. */
export class Autosave {
  condition: Condition = 'working';

  readonly #album: Album;
  readonly #shapes: ShapeTable;
  readonly #store: AlbumStore;
  readonly #listener: AutosaveListener;
  /** The revision of each item that the device has. */
  readonly #written = new Map<Stamp, string>();
  readonly #busy = new Set<Stamp>();
  readonly #failures = new Map<Stamp, Failure>();
  /** Failures that are to be tried again. They count as failures until then. */
  readonly #due = new Set<Stamp>();
  /** Pending while a photo in memory still reads its file from the device. */
  #copying: Promise<unknown> = Promise.resolve();
  #hasGarbage = true;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #open: Stamp | undefined;
  #isReadable = true;

  constructor(album: Album, name: string, shapes: ShapeTable, listener: AutosaveListener) {
    this.#album = album;
    this.#shapes = shapes;
    this.#store = new AlbumStore(name, shapes, () => void this.verify());
    this.#listener = listener;
  }

  /**
   * Reads what the device has into the album, after telling `prepare` which photo was open. Gives a
   * message for each record that it could not read, and leaves that record as it is.
   */
  async restore(prepare?: (open: Stamp | undefined) => void): Promise<string[]> {
    const stored = await this.#store.read().catch(() => undefined);
    this.#isReadable = stored !== undefined;
    this.#shapes.learn(stored?.shapes ?? []);
    const found = readRecords(stored?.records ?? [], this.#shapes);
    for (const [id, { revision }] of listItems(found)) this.#written.set(id, revision);
    const unknown = found.entries.filter(({ id }) => !this.#album.known.has(id));
    prepare?.(stored?.open);
    this.#album.merge(found);
    this.#copying = this.#copying.then(() => copyStored(unknown));
    return found.problems;
  }

  /** Starts to write whatever differs from what the device has. */
  save(): void {
    const wanted = listItems(lastingContentsOf(this.#album));
    const ids = new Set([...wanted.keys(), ...this.#written.keys(), ...this.#failures.keys()]);
    for (const id of ids) {
      const item = wanted.get(id);
      if (this.#busy.has(id)) continue;
      if (item?.revision === this.#written.get(id)) this.#failures.delete(id);
      else if (this.#isWorthTrying(id, item)) void this.#writeOrRemove(id, item);
    }
    this.#report();
    if (this.#busy.size > 0) return;
    if (this.#hasGarbage) {
      // No write is under way that could need a shape of the table.
      this.#shapes.clear();
      void this.#collectGarbage();
    }
    this.#listener.idle();
  }

  /** Writes again whatever the device has lost, as to a clearing of the site's data, or refused. */
  async verify(): Promise<void> {
    const believed = [...this.#written.keys()];
    const stored = await this.#store.ids().catch(() => new Set());
    for (const id of believed) if (!stored.has(id)) this.#written.delete(id);
    this.#retry();
  }

  /** Whether the last attempt to bring the device's copy up to date has failed. */
  hasFailed(id: Stamp): boolean {
    return this.#failures.has(id);
  }

  noteOpen(id: Stamp | undefined): void {
    if (id === this.#open) return;
    this.#open = id;
    // Without the note, a reload opens the first photo.
    this.#store.noteOpen(id).catch(() => {});
  }

  /** Erases whatever else the device has of photos, such as records that cannot be read. */
  async sweep(): Promise<void> {
    const isKnown = (id: Stamp): boolean => this.#written.has(id) || this.#busy.has(id);
    await this.#store.removeAllBut(isKnown).catch(() => {});
    await this.#collectGarbage();
  }

  #retry(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const id of this.#failures.keys()) this.#due.add(id);
    this.save();
  }

  #isWorthTrying(id: Stamp, item: Item | undefined): boolean {
    const failure = this.#failures.get(id);
    return this.#due.delete(id) || !failure || failure.revision !== item?.revision;
  }

  async #writeOrRemove(id: Stamp, item: Item | undefined): Promise<void> {
    this.#busy.add(id);
    let isFull = false;
    try {
      if (item) {
        await this.#store.write(item.record(this.#shapes));
        this.#written.set(id, item.revision);
        this.#listener.wrote();
      } else {
        await this.#store.remove(id);
        this.#written.delete(id);
        // Every action ages out in the end. The few shapes that go with one can wait for a photo.
        this.#hasGarbage ||= !this.#album.history.actions.some((action) => action.id === id);
      }
      this.#failures.delete(id);
    } catch (error) {
      isFull = isForLackOfRoom(error);
      this.#failures.set(id, { revision: item?.revision, error });
      this.#timer ??= setTimeout(() => this.#retry(), RETRY_MS);
    }
    this.#busy.delete(id);
    // Closing a photo is how a user makes room.
    if (isFull) this.#album.eraseClosed();
    this.save();
  }

  /** WebKit deletes a stored file even while a page holds it, and an undo may yet need it. */
  async #collectGarbage(): Promise<void> {
    this.#hasGarbage = false;
    await this.#copying;
    await this.#store.collectGarbage().catch(() => {});
    if (this.#failures.size > 0) this.#retry();
  }

  #report(): void {
    const { entries, slots } = this.#album;
    // A thumbnail that found no room is no loss.
    const isSaved = ({ id, changed }: Stamped): boolean =>
      Boolean(this.#written.get(id)?.startsWith(changed));
    const failureOf = (each: Stamped): Failure | undefined =>
      isSaved(each) ? undefined : this.#failures.get(each.id);
    const errors = [...entries, ...slots.values()].flatMap((each) => failureOf(each) ?? []);
    const isBlocked = !this.#isReadable && this.#written.size === 0;
    const isBroken = isBlocked || errors.some(({ error }) => !isForLackOfRoom(error));
    const condition = isBroken ? 'unavailable' : errors.length > 0 ? 'full' : 'working';
    let hasChanged = condition !== this.condition;
    this.condition = condition;
    for (const entry of entries) {
      const status = isSaved(entry) ? 'saved' : failureOf(entry) ? 'unsaved' : 'saving';
      hasChanged ||= status !== entry.saveStatus;
      entry.saveStatus = status;
    }
    if (hasChanged) this.#listener.changed();
  }
}
