import type { Album } from '../document/album.ts';
import type { Shot } from '../document/shot.ts';
import type { Stamp } from '../document/stamp.ts';
import { contentsOf, listFindings } from './inventory.ts';
import { type Entry, readEntries } from './records.ts';

interface Letter {
  entries: Entry[];
  /** Photos that were removed for good. */
  discarded: Stamp[];
  /** A tab that has just opened asks for everything, since the device may not have had room. */
  isAsking: boolean;
}

/** Keeps the albums of a site's tabs in step. It does not go through storage, which may be full. */
export class Tabs {
  readonly #album: Album;
  readonly #channel: BroadcastChannel;
  /** The revision of each item that the other tabs know of. */
  #told = new Map<Stamp, string>();
  #shots: readonly Shot[];

  /** `heard` runs around each change that comes from another tab. */
  constructor(album: Album, name: string, heard: (apply: () => void) => void) {
    this.#album = album;
    this.#shots = album.shots;
    for (const [id, { revision }] of listFindings(contentsOf(album))) this.#told.set(id, revision);
    this.#channel = new BroadcastChannel(name);
    this.#channel.onmessage = ({ data }: MessageEvent<Letter>) => heard(() => this.#read(data));
    this.ask();
  }

  ask(): void {
    this.#send({ entries: [], discarded: [], isAsking: true });
  }

  /** Sends whatever has changed here since the last call. */
  tell(): void {
    const album = this.#album;
    const items = [...listFindings(contentsOf(album))];
    const news = items.filter(([id, { revision }]) => this.#told.get(id) !== revision);
    const gone = this.#shots.filter(({ id, place }) => place === 'roll' && !album.known.has(id));
    this.#told = new Map(items.map(([id, { revision }]) => [id, revision]));
    this.#shots = album.shots;
    if (news.length + gone.length === 0) return;
    const entries = news.map(([, item]) => item.entry());
    this.#send({ entries, discarded: gone.map(({ id }) => id), isAsking: false });
  }

  #read({ entries, discarded, isAsking }: Letter): void {
    if (isAsking) {
      this.#told.clear();
      this.tell();
      return;
    }
    // What is from a newer version is passed over here, and is in storage for that version.
    const found = readEntries(entries);
    for (const [id, { revision }] of listFindings(found)) this.#told.set(id, revision);
    this.#album.merge(found);
    if (discarded.length > 0) this.#album.discard(discarded);
  }

  #send(letter: Letter): void {
    this.#channel.postMessage(letter);
  }
}
