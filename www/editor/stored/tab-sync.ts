import type { Album } from '../document/album.ts';
import type { PhotoEntry } from '../document/photo-entry.ts';
import type { Stamp } from '../document/stamp.ts';
import { contentsOf, listItems } from './inventory.ts';
import { readRecords, type StoredRecord } from './records.ts';

interface SyncMessage {
  records: StoredRecord[];
  /** Photos that were removed for good. */
  discarded: Stamp[];
  /** A tab that has just opened asks for everything, since the device may not have had room. */
  isAsking: boolean;
}

/** Keeps the albums of a site's tabs in step. It does not go through storage, which may be full. */
export class TabSync {
  readonly #album: Album;
  readonly #channel: BroadcastChannel;
  /** The revision of each item that the other tabs know of. */
  #told = new Map<Stamp, string>();
  #entries: readonly PhotoEntry[];

  /** `heard` runs around each change that comes from another tab. */
  constructor(album: Album, name: string, heard: (apply: () => void) => void) {
    this.#album = album;
    this.#entries = album.entries;
    for (const [id, { revision }] of listItems(contentsOf(album))) this.#told.set(id, revision);
    this.#channel = new BroadcastChannel(name);
    this.#channel.onmessage = ({ data }: MessageEvent<SyncMessage>) =>
      heard(() => this.#read(data));
    this.ask();
  }

  ask(): void {
    this.#send({ records: [], discarded: [], isAsking: true });
  }

  /** Sends whatever has changed here since the last call. */
  tell(): void {
    const album = this.#album;
    const items = [...listItems(contentsOf(album))];
    const news = items.filter(([id, { revision }]) => this.#told.get(id) !== revision);
    const gone = this.#entries.filter(
      ({ id, status }) => status === 'listed' && !album.known.has(id),
    );
    this.#told = new Map(items.map(([id, { revision }]) => [id, revision]));
    this.#entries = album.entries;
    if (news.length + gone.length === 0) return;
    const records = news.map(([, item]) => item.stored());
    this.#send({ records, discarded: gone.map(({ id }) => id), isAsking: false });
  }

  #read({ records, discarded, isAsking }: SyncMessage): void {
    if (isAsking) {
      this.#told.clear();
      this.tell();
      return;
    }
    // What is from a newer version is passed over here, and is in storage for that version.
    const found = readRecords(records);
    for (const [id, { revision }] of listItems(found)) this.#told.set(id, revision);
    this.#album.merge(found);
    if (discarded.length > 0) this.#album.discard(discarded);
  }

  #send(message: SyncMessage): void {
    this.#channel.postMessage(message);
  }
}
