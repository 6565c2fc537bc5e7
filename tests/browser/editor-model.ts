// What a user should have after any actions, in as few rules as can say it.
import { isDeepStrictEqual } from 'node:util';

const KEPT_ACTIONS = 50;

/** The edit of each photo and preset by name, or `undefined` for one that has gone. */
export type Items = Record<string, any>;

interface Action {
  before: Items;
  after: Items;
  /** A full disk or Clear all has come since, so a reload need not bring it back. */
  isFragile?: boolean;
}

const isPhoto = (name: string) => name.endsWith('.png');

export class AlbumModel {
  items: Items = {};
  disk: Items = {};
  unsaved = new Set<string>();
  done: Action[] = [];
  undone: Action[] = [];
  isFull = false;

  get names() {
    return Object.keys(this.items).filter((name) => this.items[name]);
  }

  get photos() {
    return this.names.filter(isPhoto);
  }

  get presets() {
    return this.names.filter((name) => !isPhoto(name));
  }

  get expected() {
    return {
      items: Object.fromEntries(this.names.map((name) => [name, this.items[name]])),
      unsaved: this.photos.filter((name) => this.unsaved.has(name)),
    };
  }

  set(changes: Items) {
    Object.assign(this.items, changes);
    for (const [name, edit] of Object.entries(changes)) {
      // A full disk can still delete.
      if (this.isFull && edit) this.unsaved.add(name);
      else this.disk[name] = edit;
    }
    if (this.isFull) this.endanger();
  }

  act(changes: Items) {
    const changed = Object.keys(changes).filter(
      (name) => !isDeepStrictEqual(this.items[name], changes[name]),
    );
    if (changed.length === 0) return;
    const [before, after] = [this.items, changes].map((side) =>
      Object.fromEntries(changed.map((name) => [name, side[name]])),
    );
    this.done.push({ before, after });
    this.undone = [];
    this.set(after);
  }

  undo() {
    this.undone.push(this.done.pop()!);
    this.set(this.undone.at(-1)!.before);
  }

  redo() {
    this.done.push(this.undone.pop()!);
    this.set(this.done.at(-1)!.after);
  }

  endanger() {
    for (const action of [...this.done, ...this.undone]) action.isFragile = true;
  }

  makeRoom() {
    Object.assign(this, { isFull: false, disk: { ...this.items }, unsaved: new Set() });
  }

  /** The last tab has gone, and only the disk is left. */
  restart() {
    for (const name of this.names) this.items[name] = this.disk[name];
    this.unsaved.clear();
    this.done = this.done.filter(({ isFragile }) => !isFragile).slice(-KEPT_ACTIONS);
    if (this.undone.some(({ isFragile }) => isFragile)) this.undone = [];
  }
}
