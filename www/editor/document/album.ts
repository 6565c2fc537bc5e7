import { checkEditSize } from '../../edit/index.ts';
import { type Action, type Change, History } from './history.ts';
import { isHealing } from './looks.ts';
import type { NamedSteps } from './presets.ts';
import type { Place, Shot } from './shot.ts';
import { isSame, show } from './shown.ts';
import { newStamp, type Stamp } from './stamp.ts';
import { editOf, type Treatment } from './treatment.ts';

/** One of the user's presets. A removed one leaves its slot, so that other tabs learn of it. */
export interface PresetSlot {
  readonly id: Stamp;
  readonly changed: Stamp;
  readonly preset: NamedSteps | undefined;
}

/** Parts of the album as storage or another tab has them. */
export interface Findings {
  shots: Shot[];
  presets: PresetSlot[];
  actions: Action[];
}

/** The document: all of the user's work, and the history of it. */
export class Album {
  readonly history = new History();
  /** Those on the roll, in order. */
  shots: readonly Shot[] = [];
  presets: readonly NamedSteps[] = [];

  readonly #shots = new Map<Stamp, Shot>();
  readonly #slots = new Map<Stamp, PresetSlot>();
  readonly #listeners: (() => void)[] = [];

  /** Also the photos that only an undo would bring back. */
  get known(): ReadonlyMap<Stamp, Shot> {
    return this.#shots;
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
  add(shots: readonly Shot[]): void {
    for (const shot of shots) this.#shots.set(shot.id, shot);
    this.#settle();
  }

  /** Removes photos for good, with their history. */
  discard(ids: readonly Stamp[]): void {
    for (const id of ids) this.#shots.delete(id);
    this.#settle();
  }

  /** Does, as one action, those of the changes that make a difference. */
  perform(label: string, changes: readonly Change[], open: Shot | undefined): Action | undefined {
    const real = changes.filter((change) => this.#matters(change));
    if (real.length === 0) return undefined;
    const id = newStamp();
    const action = { id, changed: id, isUndone: false, label, photo: open?.id, changes: real };
    for (const change of real) this.#set(change, 'after');
    this.history.merge([action]);
    this.#settle();
    return action;
  }

  /** Undoes an action that is done, and redoes one that is not. */
  turn(action: Action): void {
    for (const change of action.changes) this.#set(change, action.isUndone ? 'after' : 'before');
    this.history.turn(action);
    this.#settle();
  }

  /** Selecting a step is kept, but is nothing to undo. */
  select(shot: Shot, selected: number): void {
    shot.treatment = { ...shot.treatment, selected };
    shot.changed = newStamp();
    this.#settle();
  }

  /** Lets the device forget the closed photos. An undo still finds them in memory. */
  eraseClosed(): void {
    const closed = [...this.#shots.values()].filter(({ place }) => place === 'closed');
    for (const shot of closed) this.#set(moving(shot, 'erased'), 'after');
    if (closed.length > 0) this.#settle();
  }

  /** Of two states of one thing, the later wins. The other is still in the history. */
  merge({ shots, presets, actions }: Findings): void {
    for (const found of shots) {
      const shot = this.#shots.get(found.id) ?? found;
      const { treatment, place, changed } = found;
      if (changed > shot.changed) Object.assign(shot, { treatment, place, changed });
      shot.hdr ??= found.hdr;
      shot.thumbnail ??= found.thumbnail;
      this.#shots.set(shot.id, shot);
    }
    for (const slot of presets) {
      if (slot.changed > (this.#slots.get(slot.id)?.changed ?? '')) this.#slots.set(slot.id, slot);
    }
    this.history.merge(actions);
    this.#settle();
  }

  #matters(change: Change): boolean {
    if (change.kind === 'preset') return !isSame(change.before, change.after);
    const shot = this.#shots.get(change.id);
    if (!shot || change.kind === 'place') return Boolean(shot) && change.before !== change.after;
    // Before the photo is decoded, settings that look equal may still pin its effect.
    if (shot.hdr === undefined) return !isSame(editOf(change.before), editOf(change.after));
    return !isSame(essence(change.before, shot.hdr), essence(change.after, shot.hdr));
  }

  #set(change: Change, side: 'before' | 'after'): void {
    const [{ id }, changed] = [change, newStamp()];
    const shot = this.#shots.get(id);
    if (change.kind === 'preset') this.#slots.set(id, { id, changed, preset: change[side] });
    else if (shot) Object.assign(shot, { [change.kind]: change[side], changed });
  }

  /** Lets go of what nothing can bring back, and tells of the change. */
  #settle(): void {
    const { history } = this;
    history.retain(({ kind, id }) => kind === 'preset' || this.#shots.has(id));
    const changes = history.actions.flatMap((action) => action.changes);
    const moved = new Set(changes.filter(({ kind }) => kind === 'place').map(({ id }) => id));
    for (const { id, place } of this.#shots.values()) {
      if (place !== 'roll' && !moved.has(id)) this.#shots.delete(id);
    }
    this.shots = inOrder(this.#shots).filter(({ place }) => place === 'roll');
    this.presets = inOrder(this.#slots).flatMap(({ preset }) => preset ?? []);
    this.touch();
  }
}

export function moving({ id, place }: Shot, after: Place): Change {
  return { kind: 'place', id, before: place, after };
}

/** Throws if the treatment is past a limit. A photo that another tab has just closed comes back. */
export function treating(shot: Shot, treatment: Treatment): Change[] {
  checkEditSize(editOf(treatment));
  const earlier = { ...treatment.earlier };
  for (const step of shot.shown.treatment.steps) {
    const { settings, preset } = step;
    const successor = treatment.steps.find(({ id }) => id === step.id);
    if (successor?.settings.effect === settings.effect || isHealing(step)) continue;
    earlier[settings.effect] = { settings, preset };
  }
  const after = { ...treatment, earlier };
  return [{ kind: 'treatment', id: shot.id, before: shot.treatment, after }, moving(shot, 'roll')];
}

/** What a user can tell two treatments apart by. */
function essence(treatment: Treatment, hdr: boolean): unknown {
  return [show(treatment, hdr).edit, treatment.steps.map(({ preset }) => preset?.id)];
}

function inOrder<Item extends { id: Stamp }>(items: Map<Stamp, Item>): Item[] {
  return [...items.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}
