import type { Album } from '../document/album.ts';
import type { Stamp } from '../document/stamp.ts';
import { type Item, lastingContentsOf, listItems } from './inventory.ts';
import { readRecords } from './records.ts';
import { isForLackOfRoom, Storage } from './storage.ts';

/** Room may be made outside the page, which tells nobody. */
const RETRY_MS = 5000;

export type Condition = 'working' | 'full' | 'unavailable';

interface Failure {
  revision: string | undefined;
  error: unknown;
}

/** Brings the device's storage into line with an album, and notes on each photo how that went. */
export class Autosave {
  condition: Condition = 'working';

  readonly #album: Album;
  readonly #storage: Storage;
  readonly #changed: () => void;
  /** The revision of each item that the device has. */
  readonly #written = new Map<Stamp, string>();
  readonly #busy = new Set<Stamp>();
  readonly #failures = new Map<Stamp, Failure>();
  /** Failures that are to be tried again. They count as failures until then. */
  readonly #due = new Set<Stamp>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #open: Stamp | undefined;
  #isReadable = true;
  #hasAskedToPersist = false;

  constructor(album: Album, name: string, changed: () => void) {
    this.#album = album;
    this.#storage = new Storage(name);
    this.#changed = changed;
  }

  /**
   * Reads what the device has into the album, after telling `prepare` which photo was open. Gives a
   * message for each record that it could not read, and leaves that record as it is.
   */
  async restore(prepare?: (open: Stamp | undefined) => void): Promise<string[]> {
    const stored = await this.#storage.read().catch(() => undefined);
    this.#isReadable = stored !== undefined;
    const found = readRecords(stored?.records ?? []);
    for (const [id, { revision }] of listItems(found)) this.#written.set(id, revision);
    prepare?.(stored?.open);
    this.#album.merge(found);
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
      else if (this.#isWorthTrying(id, item)) void this.#settle(id, item);
    }
    this.#report();
  }

  /** Tries again what has failed. */
  retry(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#makeDue();
    this.save();
  }

  noteOpen(id: Stamp | undefined): void {
    if (id === this.#open) return;
    this.#open = id;
    // Without the note, a reload opens the first photo.
    this.#storage.noteOpen(id).catch(() => {});
  }

  /** Erases whatever else the device has of photos, such as records that cannot be read. */
  sweep(): void {
    const isKnown = (id: Stamp): boolean => this.#written.has(id) || this.#busy.has(id);
    this.#storage.sweep(isKnown).catch(() => {});
  }

  #isWorthTrying(id: Stamp, item: Item | undefined): boolean {
    const failure = this.#failures.get(id);
    return this.#due.delete(id) || !failure || failure.revision !== item?.revision;
  }

  async #settle(id: Stamp, item: Item | undefined): Promise<void> {
    this.#busy.add(id);
    let isFull = false;
    try {
      if (item) {
        await this.#storage.write(item.stored());
        this.#written.set(id, item.revision);
        this.#askToPersist();
      } else {
        await this.#storage.remove(id);
        this.#written.delete(id);
        if (this.#album.known.has(id)) this.#makeDue();
      }
      this.#failures.delete(id);
    } catch (error) {
      isFull = isForLackOfRoom(error);
      this.#failures.set(id, { revision: item?.revision, error });
      this.#timer ??= setTimeout(() => this.retry(), RETRY_MS);
    }
    this.#busy.delete(id);
    // Closing a photo is how a user makes room.
    if (isFull) this.#album.eraseClosed();
    this.save();
  }

  #makeDue(): void {
    for (const id of this.#failures.keys()) this.#due.add(id);
  }

  #report(): void {
    const { entries, slots } = this.#album;
    // A thumbnail that found no room is no loss.
    const failureOf = ({ id, changed }: { id: Stamp; changed: Stamp }): Failure | undefined =>
      this.#written.get(id)?.startsWith(changed) ? undefined : this.#failures.get(id);
    const errors = [...entries, ...slots.values()].flatMap((each) => failureOf(each) ?? []);
    const isBlocked = !this.#isReadable && this.#written.size === 0;
    const isBroken = isBlocked || errors.some(({ error }) => !isForLackOfRoom(error));
    const condition = isBroken ? 'unavailable' : errors.length > 0 ? 'full' : 'working';
    let hasNews = condition !== this.condition;
    this.condition = condition;
    for (const entry of entries) {
      const saveStatus = failureOf(entry)
        ? 'unsaved'
        : this.#written.has(entry.id)
          ? 'saved'
          : 'saving';
      hasNews ||= saveStatus !== entry.saveStatus;
      entry.saveStatus = saveStatus;
    }
    if (hasNews) this.#changed();
  }

  /** Otherwise a browser that is short of room may clear the site without asking. */
  #askToPersist(): void {
    if (this.#hasAskedToPersist) return;
    this.#hasAskedToPersist = true;
    navigator.storage?.persist?.().catch(() => {});
  }
}
