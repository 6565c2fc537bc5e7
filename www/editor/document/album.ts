import { isSame } from '../../core/same.ts';
import { checkEditSize, type Preset } from '../../edit/index.ts';
import { type EditState, editOf } from './edit-state.ts';
import { type Action, type Change, History } from './history.ts';
import { isHealing } from './looks.ts';
import type { PhotoEntry, Status } from './photo-entry.ts';
import { resolveState } from './resolved.ts';
import { newStamp, type Stamp } from './stamp.ts';

/** One of the user's presets. A removed one leaves its slot, so that other tabs learn of it. */
export interface PresetSlot {
  readonly id: Stamp;
  readonly changed: Stamp;
  readonly preset: Preset | undefined;
}

/** Parts of the album as storage or another tab has them. */
export interface AlbumContents {
  entries: PhotoEntry[];
  presets: PresetSlot[];
  actions: Action[];
}

/** The document: all of the user's work, and the history of it. */
export class Album {
  readonly history = new History();
  /** Those in the album, in order. */
  entries: readonly PhotoEntry[] = [];
  presets: readonly Preset[] = [];

  readonly #entries = new Map<Stamp, PhotoEntry>();
  readonly #slots = new Map<Stamp, PresetSlot>();
  readonly #listeners: (() => void)[] = [];

  /** Also the photos that only an undo would bring back. */
  get known(): ReadonlyMap<Stamp, PhotoEntry> {
    return this.#entries;
  }

  get slots(): ReadonlyMap<Stamp, PresetSlot> {
    return this.#slots;
  }

  subscribe(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Tells of something that was learnt of a photo, such as its thumbnail. */
  touch(): void {
    for (const listener of this.#listeners) listener();
  }

  /** Adding a photo loses nothing, so it is no action, and an undo never closes it. */
  add(entries: readonly PhotoEntry[]): void {
    for (const entry of entries) this.#entries.set(entry.id, entry);
    this.#pruneAndNotify();
  }

  /** Removes photos for good, with their history. */
  discard(ids: readonly Stamp[]): void {
    for (const id of ids) this.#entries.delete(id);
    this.#pruneAndNotify();
  }

  /** Does, as one action, those of the changes that make a difference. */
  perform(
    label: string,
    changes: readonly Change[],
    open: PhotoEntry | undefined,
  ): Action | undefined {
    const real = changes.filter((change) => this.#matters(change));
    if (real.length === 0) return undefined;
    const id = newStamp();
    const action = { id, changed: id, isUndone: false, label, photo: open?.id, changes: real };
    for (const change of real) this.#set(change, 'after');
    this.history.merge([action]);
    this.#pruneAndNotify();
    return action;
  }

  undo(action: Action): void {
    this.#replay(action, 'before');
  }

  redo(action: Action): void {
    this.#replay(action, 'after');
  }

  /** Selecting a step is kept, but is nothing to undo. */
  select(entry: PhotoEntry, selected: number): void {
    entry.state = { ...entry.state, selected };
    entry.changed = newStamp();
    this.#pruneAndNotify();
  }

  /** Lets the device forget the closed photos. An undo still finds them in memory. */
  eraseClosed(): void {
    const closed = [...this.#entries.values()].filter(({ status }) => status === 'closed');
    for (const entry of closed) this.#set(settingStatus(entry, 'erased'), 'after');
    if (closed.length > 0) this.#pruneAndNotify();
  }

  /** Of two states of one thing, the later wins. The other is still in the history. */
  merge({ entries, presets, actions }: AlbumContents): void {
    for (const found of entries) {
      const entry = this.#entries.get(found.id) ?? found;
      const { state, status, changed, imported } = found;
      if (changed > entry.changed) Object.assign(entry, { state, status, changed, imported });
      entry.hdr ??= found.hdr;
      entry.thumbnail ??= found.thumbnail;
      this.#entries.set(entry.id, entry);
    }
    for (const slot of presets) {
      if (slot.changed > (this.#slots.get(slot.id)?.changed ?? '')) this.#slots.set(slot.id, slot);
    }
    this.history.merge(actions);
    this.#pruneAndNotify();
  }

  #replay(action: Action, side: 'before' | 'after'): void {
    for (const change of action.changes) this.#set(change, side);
    this.history.merge([{ ...action, isUndone: side === 'before', changed: newStamp() }]);
    this.#pruneAndNotify();
  }

  #matters(change: Change): boolean {
    if (change.kind === 'preset') return !isSame(change.before, change.after);
    const entry = this.#entries.get(change.id);
    if (!entry || change.kind === 'status') return Boolean(entry) && change.before !== change.after;
    // Before the photo is decoded, settings that look equal may still pin its effect.
    if (entry.hdr === undefined) return !isSame(editOf(change.before), editOf(change.after));
    return !isSame(appearance(change.before, entry.hdr), appearance(change.after, entry.hdr));
  }

  #set(change: Change, side: 'before' | 'after'): void {
    const [{ id }, changed] = [change, newStamp()];
    const entry = this.#entries.get(id);
    if (change.kind === 'preset') this.#slots.set(id, { id, changed, preset: change[side] });
    else if (entry) Object.assign(entry, { [change.kind]: change[side], changed });
  }

  /** Lets go of what nothing can bring back, and tells of the change. */
  #pruneAndNotify(): void {
    const { history } = this;
    history.retain(({ kind, id }) => kind === 'preset' || this.#entries.has(id));
    const changes = history.actions.flatMap((action) => action.changes);
    const moved = new Set(changes.filter(({ kind }) => kind === 'status').map(({ id }) => id));
    for (const { id, status } of this.#entries.values()) {
      if (status !== 'listed' && !moved.has(id)) this.#entries.delete(id);
    }
    this.entries = inOrder(this.#entries).filter(({ status }) => status === 'listed');
    this.presets = inOrder(this.#slots).flatMap(({ preset }) => preset ?? []);
    this.touch();
  }
}

export function settingStatus({ id, status }: PhotoEntry, after: Status): Change {
  return { kind: 'status', id, before: status, after };
}

/** Throws if the edit state is past a limit. A photo that another tab has just closed comes back. */
export function editing(entry: PhotoEntry, state: EditState): Change[] {
  checkEditSize(editOf(state));
  const earlier = { ...state.earlier };
  for (const step of entry.resolved.state.steps) {
    const { settings, preset } = step;
    const successor = state.steps.find(({ id }) => id === step.id);
    const stays =
      successor?.settings.effect === settings.effect && successor.preset?.id === preset?.id;
    if (stays || isHealing(step)) continue;
    earlier[settings.effect] = { settings, preset };
  }
  const after = { ...state, earlier };
  return [
    { kind: 'state', id: entry.id, before: entry.state, after },
    settingStatus(entry, 'listed'),
  ];
}

/** What a user can tell two edit states apart by. */
function appearance(state: EditState, hdr: boolean): unknown {
  return [resolveState(state, hdr).edit, state.steps.map(({ preset }) => preset?.id)];
}

function inOrder<Item extends { id: Stamp }>(items: Map<Stamp, Item>): Item[] {
  return [...items.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}
