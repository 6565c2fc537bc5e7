import type { Album } from '../document/album.ts';
import type { PhotoEntry } from '../document/photo-entry.ts';
import type { Stamp } from '../document/stamp.ts';
import { contentsOf, listItems } from './inventory.ts';
import { readRecords, type StoredRecord, shapeKeysIn } from './records.ts';
import type { ShapeTable } from './shape-table.ts';

interface Update {
  records: StoredRecord[];
  /** Those of the records' shapes that no earlier message has carried. */
  shapes: [key: string, text: string][];
  /** Photos that were removed for good. */
  discarded: Stamp[];
}

/** A tab that has just opened asks for everything, since the device may not have had room. */
type SyncMessage = Update | 'ask';

/** Keeps the albums of a site's tabs in step. It does not go through storage, which may be full. */
export class TabSync {
  readonly #album: Album;
  readonly #shapes: ShapeTable;
  readonly #channel: BroadcastChannel | undefined;
  /** The revision of each item that the other tabs know of. */
  #shared = new Map<Stamp, string>();
  #entries: readonly PhotoEntry[];

  /** `heard` runs around each change that comes from another tab. */
  constructor(album: Album, name: string, shapes: ShapeTable, heard: (apply: () => void) => void) {
    this.#album = album;
    this.#shapes = shapes;
    this.#entries = album.entries;
    for (const [id, { revision }] of listItems(contentsOf(album))) this.#shared.set(id, revision);
    this.#channel = openChannel(name);
    this.#channel?.addEventListener('message', ({ data }: MessageEvent<SyncMessage>) => {
      if (data === 'ask') this.#answer();
      else heard(() => this.#read(data));
    });
    this.ask();
  }

  ask(): void {
    this.#send('ask');
  }

  /** Sends whatever has changed here since the last call. */
  sendChanges(): void {
    const album = this.#album;
    const items = [...listItems(contentsOf(album))];
    const changed = items.filter(([id, { revision }]) => this.#shared.get(id) !== revision);
    const gone = this.#entries.filter(
      ({ id, status }) => status === 'listed' && !album.known.has(id),
    );
    this.#shared = new Map(items.map(([id, { revision }]) => [id, revision]));
    this.#entries = album.entries;
    if (changed.length + gone.length === 0) return;

    const records = changed.map(([, item]) => item.record(this.#shapes));
    const held = shapeKeysIn(records.map(({ fields }) => fields));
    const unsent = [...held].filter((key) => !this.#shapes.sent.has(key));
    for (const key of unsent) this.#shapes.sent.add(key);
    this.#send({
      records,
      shapes: unsent.map((key) => [key, this.#shapes.textOf(key)]),
      discarded: gone.map(({ id }) => id),
    });
  }

  #answer(): void {
    this.#shared.clear();
    this.#shapes.sent.clear();
    this.sendChanges();
  }

  #read({ records, shapes, discarded }: Update): void {
    this.#shapes.learn(shapes);
    // The table may have been cleared since a shape came. An answer carries all of them again.
    const needed = shapeKeysIn(records.map(({ fields }) => fields));
    for (const [key] of shapes) needed.delete(key);
    if ([...needed].some((key) => !this.#shapes.has(key))) this.ask();
    const found = readRecords(records, this.#shapes);
    for (const [id, { revision }] of listItems(found)) this.#shared.set(id, revision);
    this.#album.merge(found);
    if (discarded.length > 0) this.#album.discard(discarded);
  }

  #send(message: SyncMessage): void {
    this.#channel?.postMessage(message);
  }
}

/** Firefox refuses one where cookies are blocked. Each tab is then by itself. */
function openChannel(name: string): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(name);
  } catch {
    return undefined;
  }
}
