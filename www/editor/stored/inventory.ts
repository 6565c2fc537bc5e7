// What an album holds, item by item, so that only what has changed is written or sent.
import type { Album, AlbumContents } from '../document/album.ts';
import type { History } from '../document/history.ts';
import type { Stamp } from '../document/stamp.ts';
import { actionRecord, photoRecord, presetRecord, type StoredRecord } from './records.ts';
import type { ShapeTable } from './shape-table.ts';

/** How many undos, and how many redos, outlast a reload. */
const KEPT_ACTIONS = 50;

export interface Item {
  /** Starts with when the user last changed it, and differs whenever the record does. */
  revision: string;
  record(shapes: ShapeTable): StoredRecord;
}

export type Inventory = Map<Stamp, Item>;

/** Actions come first: a photo that is stored as closed must find its undo there. */
export function listItems({ entries, presets, actions }: AlbumContents): Inventory {
  const items: Inventory = new Map();
  for (const action of actions) {
    items.set(action.id, {
      revision: action.changed,
      record: (shapes) => actionRecord(action, shapes),
    });
  }
  for (const slot of presets) {
    items.set(slot.id, { revision: slot.changed, record: () => presetRecord(slot) });
  }
  for (const entry of entries) {
    const revision = `${entry.changed} ${entry.hdr} ${Boolean(entry.thumbnail)}`;
    items.set(entry.id, { revision, record: (shapes) => photoRecord(entry, shapes) });
  }
  return items;
}

/** All of it, but for photos that are still being copied, and what has been done to those. */
export function contentsOf({ known, slots, history }: Album): AlbumContents {
  return {
    entries: [...known.values()].filter(({ copying }) => !copying),
    presets: [...slots.values()],
    actions: history.actions.filter(
      ({ changes }) => !changes.some(({ id }) => known.get(id)?.copying),
    ),
  };
}

/** What belongs on the device: nothing of an erased photo, and only the recent history. */
export function lastingContentsOf(album: Album): AlbumContents {
  const { entries, presets, actions } = contentsOf(album);
  const recent = recentActions(album.history);
  const lasting = actions.filter(
    ({ id, changes }) =>
      recent.has(id) && changes.some((change) => album.known.get(change.id)?.status !== 'erased'),
  );
  const changes = lasting.flatMap((action) => action.changes);
  const moved = new Set(changes.filter(({ kind }) => kind === 'status').map(({ id }) => id));
  return {
    entries: entries.filter(
      ({ id, status }) => status === 'listed' || (status === 'closed' && moved.has(id)),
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
