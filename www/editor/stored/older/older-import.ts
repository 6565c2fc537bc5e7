import type { Album, AlbumContents } from '../../document/album.ts';
import type { Stamp } from '../../document/stamp.ts';
import { copyStored } from '../../files/own-copy.ts';
import { readRecords } from '../records.ts';
import type { ShapeTable } from '../shape-table.ts';
import { separateFiles } from './joined-files.ts';
import { offlineCopyIsCurrent } from './offline-copy.ts';
import { OlderStore, type RecordRevision } from './older-store.ts';
import { copyId, reconcile } from './reconcile.ts';

/**
 * Moves what older versions have stored into the album. They never see this version's database, so
 * a tab of theirs that was left open can harm nothing in it.
 */
export class OlderImport {
  readonly #album: Album;
  readonly #shapes: ShapeTable;
  readonly #store: OlderStore;
  /** Records that are in the album, and stay where they were until this version has stored them. */
  readonly #taken = new Map<Stamp, RecordRevision>();
  /** Pending while a photo in memory still reads its file from the older database. */
  #copying: Promise<unknown> = Promise.resolve();
  #running: Promise<unknown> = Promise.resolve();
  /** Pending while an offline visit could get an older version, which needs its records. */
  #replaced: Promise<void> | undefined;

  constructor(album: Album, name: string, shapes: ShapeTable) {
    this.#album = album;
    this.#shapes = shapes;
    this.#store = new OlderStore(name);
  }

  /** As `Autosave.restore`. Where storage is blocked, there is nothing to take. */
  run(prepare?: (open: Stamp | undefined) => void): Promise<string[]> {
    const notices = this.#running.then(() => this.#import(prepare)).catch(() => []);
    this.#running = notices;
    return notices;
  }

  /** Removes the records that have been taken, but for those that could not be stored anew. */
  release(hasFailed: (id: Stamp) => boolean): void {
    for (const [id, taken] of this.#taken) {
      if (hasFailed(id) || hasFailed(copyId(id))) continue;
      this.#taken.delete(id);
      // What stays is found again at the next visit.
      this.#remove(taken).catch(() => {});
    }
  }

  /** Erases what is left of photos, such as records that cannot be read. */
  sweep(): void {
    this.#copying.then(() => this.#store.removeAllButPresets()).catch(() => {});
  }

  /** Meanwhile the mark keeps the record from bringing back what the user has since removed. */
  async #remove(taken: RecordRevision): Promise<void> {
    // Without room for the mark, removing the record is what makes room.
    await this.#store.markMoved(taken).catch(() => {});
    this.#replaced ??= offlineCopyIsCurrent();
    await Promise.all([this.#replaced, this.#copying]);
    await this.#store.remove(taken);
  }

  async #import(prepare?: (open: Stamp | undefined) => void): Promise<string[]> {
    const { addresses, files, open } = await this.#store.list();
    if (addresses.length === 0) return [];
    const album = this.#album;
    const separated = await separateFiles(files);
    const found: AlbumContents = { entries: [], presets: [], actions: [] };
    const [notices, revisions]: [string[], RecordRevision[]] = [[], []];
    for (const address of addresses) {
      const { revision, ...record } = await this.#store.get(address);
      const { id, kind, fields } = record;
      if (fields.moved === revision) {
        revisions.push({ ...address, revision });
        continue;
      }
      // An older tab may rewrite a record whose file has been moved.
      const own = album.known.get(id)?.file as Blob | undefined;
      const file = own ?? (separated.has(id) ? separated.get(id) : record.file);
      const { entries, presets, actions, problems } = readRecords(
        [{ ...record, file }],
        this.#shapes,
      );
      if (kind === 'photo' && record.file && !file) problems.push(mixedUp(String(fields.name)));
      found.entries.push(...entries);
      found.presets.push(...presets);
      found.actions.push(...actions);
      notices.push(...problems);
      if (problems.length === 0) revisions.push({ ...address, revision });
    }

    const joining = reconcile(album, found);
    const unknown = joining.entries.filter(({ id }) => !album.known.has(id));
    const copies = unknown.filter((entry) => !found.entries.includes(entry));
    this.#copying = this.#copying.then(() => copyStored(unknown));
    for (const taken of revisions) this.#taken.set(taken.id, taken);
    if (found.entries.length > 0) prepare?.(open);
    album.merge(joining);
    return [...notices, ...copies.map(({ name }) => copied(name))];
  }
}

function mixedUp(name: string): string {
  return `${name} cannot be brought back: this browser stored it mixed up with other photos. Open the original again.`;
}

function copied(name: string): string {
  return `A photo was changed both here and in a tab of an older version. That tab’s edit is kept as ${name}.`;
}
