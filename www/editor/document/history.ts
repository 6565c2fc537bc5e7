import type { Preset } from '../../edit/index.ts';
import type { EditState } from './edit-state.ts';
import type { Status } from './photo-entry.ts';
import type { Stamp } from './stamp.ts';

const MAX_ACTIONS = 200;

interface Difference<Kind, Value> {
  readonly kind: Kind;
  /** Of the photo or the preset. */
  readonly id: Stamp;
  readonly before: Value;
  readonly after: Value;
}

export type Change =
  | Difference<'state', EditState>
  | Difference<'status', Status>
  | Difference<'preset', Preset | undefined>;

/** One thing that the user did, to however many photos. */
export interface Action {
  /** When it was first done. */
  readonly id: Stamp;
  /** When it was last done or undone. */
  readonly changed: Stamp;
  readonly isUndone: boolean;
  readonly label: string;
  /** The photo that was open. */
  readonly photo: Stamp | undefined;
  readonly changes: readonly Change[];
}

/** The one line of actions to undo and redo along. */
export class History {
  /** Oldest first. */
  actions: readonly Action[] = [];

  get done(): Action | undefined {
    return this.actions.findLast(({ isUndone }) => !isUndone);
  }

  get undone(): Action | undefined {
    return this.actions.find(({ isUndone }) => isUndone);
  }

  get canUndo(): boolean {
    return this.done !== undefined;
  }

  get canRedo(): boolean {
    return this.undone !== undefined;
  }

  /**
   * Takes new actions, and newer states of known ones. An action that was undone before the latest
   * was first done is on an abandoned branch. The stamps alone tell, so all tabs agree.
   */
  merge(actions: readonly Action[]): void {
    const byId = new Map(this.actions.map((action) => [action.id, action]));
    for (const action of actions) {
      if (action.changed > (byId.get(action.id)?.changed ?? '')) byId.set(action.id, action);
    }
    const line = [...byId.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
    const latest = line.at(-1)?.id ?? '';
    this.actions = line
      .filter(({ isUndone, changed }) => !isUndone || changed > latest)
      .slice(-MAX_ACTIONS);
  }

  /** Leaves only these changes, and the actions that have any. */
  retain(stays: (change: Change) => boolean): void {
    this.actions = this.actions
      .map((action) =>
        action.changes.every(stays) ? action : { ...action, changes: action.changes.filter(stays) },
      )
      .filter(({ changes }) => changes.length > 0);
  }
}
