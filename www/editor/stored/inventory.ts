// What an album holds, item by item, so that only what has changed is written or sent.
import type { Album, Findings } from '../document/album.ts';
import type { History } from '../document/history.ts';
import type { Stamp } from '../document/stamp.ts';
import { actionEntry, type Entry, presetEntry, shotEntry } from './records.ts';

/** How many undos, and how many redos, outlast a reload. */
const KEPT_ACTIONS = 50;

export interface Item {
  /** Starts with when the user last changed it, and differs whenever the entry does. */
  revision: string;
  entry(): Entry;
}

export type Inventory = Map<Stamp, Item>;

/** Actions come first: a photo that is stored as closed must find its undo there. */
export function listFindings({ shots, presets, actions }: Findings): Inventory {
  const items: Inventory = new Map();
  for (const action of actions) {
    items.set(action.id, { revision: action.changed, entry: () => actionEntry(action) });
  }
  for (const slot of presets) {
    items.set(slot.id, { revision: slot.changed, entry: () => presetEntry(slot) });
  }
  for (const shot of shots) {
    const revision = `${shot.changed} ${shot.hdr} ${Boolean(shot.thumbnail)}`;
    items.set(shot.id, { revision, entry: () => shotEntry(shot) });
  }
  return items;
}

/** All of it, but for photos that are still being copied, and what has been done to those. */
export function contentsOf({ known, slots, history }: Album): Findings {
  return {
    shots: [...known.values()].filter(({ copying }) => !copying),
    presets: [...slots.values()],
    actions: history.actions.filter(
      ({ changes }) => !changes.some(({ id }) => known.get(id)?.copying),
    ),
  };
}

/** What belongs on the device: nothing of an erased photo, and only the recent history. */
export function lastingContentsOf(album: Album): Findings {
  const { shots, presets, actions } = contentsOf(album);
  const recent = recentActions(album.history);
  const lasting = actions.filter(
    ({ id, changes }) =>
      recent.has(id) && changes.some((change) => album.known.get(change.id)?.place !== 'erased'),
  );
  const changes = lasting.flatMap((action) => action.changes);
  const moved = new Set(changes.filter(({ kind }) => kind === 'place').map(({ id }) => id));
  return {
    shots: shots.filter(
      ({ id, place }) => place === 'roll' || (place === 'closed' && moved.has(id)),
    ),
    presets: presets.filter(({ preset }) => preset),
    actions: lasting,
  };
}

function recentActions({ actions }: History): Set<Stamp> {
  const done = actions.filter(({ isUndone }) => !isUndone).slice(-KEPT_ACTIONS);
  const undone = actions.filter(({ isUndone }) => isUndone).slice(0, KEPT_ACTIONS);
  return new Set([...done, ...undone].map(({ id }) => id));
}
