// What of an older version's album joins this one's. Nothing that was done here gives way to it.
import { isSame } from '../../../core/same.ts';
import type { Album, AlbumContents, PresetSlot } from '../../document/album.ts';
import { type EditState, isSingleEffect } from '../../document/edit-state.ts';
import { PhotoEntry } from '../../document/photo-entry.ts';
import { resolveState } from '../../document/resolved.ts';
import { newStamp, type Stamp } from '../../document/stamp.ts';

const MARK = ' (older tab)';

/** The id under which an older tab's state of something is kept beside this version's. */
export function copyId(id: Stamp): Stamp {
  return `${id}-older`;
}

/** Where both versions have changed a photo or a preset, the older one's becomes a copy. */
export function reconcile(album: Album, found: AlbumContents): AlbumContents {
  const entries = found.entries.flatMap((entry) => reconcilePhoto(album, entry) ?? []);
  const presets = found.presets.flatMap((slot) => reconcilePreset(album, slot) ?? []);
  // An undo of any other action could take back what was done here.
  const taken = new Set([...entries, ...presets].map(({ id }) => id));
  const isFree = (id: Stamp): boolean =>
    taken.has(id) || !(album.known.has(id) || album.slots.has(id));
  const actions = found.actions.filter(({ changes }) => changes.every(({ id }) => isFree(id)));
  return { entries, presets, actions };
}

function reconcilePhoto(album: Album, found: PhotoEntry): PhotoEntry | undefined {
  const known = album.known.get(found.id);
  if (!known) return Object.assign(found, { imported: found.changed });
  const isAsFound = (state: EditState): boolean =>
    isSame(
      resolveState(state, Boolean(known.hdr)).edit,
      resolveState(found.state, Boolean(known.hdr)).edit,
    );
  if (known.status === found.status && isAsFound(known.state)) return undefined;

  // Version 1, which stamps nothing, writes a single step over whatever it finds.
  const flattens = found.changed === found.id && !isSingleEffect(known.state);
  if (known.changed === known.imported && !flattens) {
    const changed = newStamp();
    return Object.assign(found, { changed, imported: changed });
  }

  const earlier = album.history.actions
    .flatMap(({ changes }) => changes)
    .flatMap((change) => (change.kind === 'state' && change.id === found.id ? change.before : []));
  if (found.status !== 'listed' || [known.state, ...earlier].some(isAsFound)) return undefined;
  const name = found.name.replace(/(\.\w+)?$/, `${MARK}$1`);
  const copy = new PhotoEntry(known.file, found.state, name, copyId(found.id));
  return reconcilePhoto(album, Object.assign(copy, { hdr: known.hdr, changed: found.changed }));
}

function reconcilePreset(album: Album, found: PresetSlot): PresetSlot | undefined {
  const known = album.slots.get(found.id);
  if (!known) return found;
  if (!found.preset || found.changed <= known.changed) return undefined;
  const id = copyId(found.id);
  return { ...found, id, preset: { ...found.preset, id, label: found.preset.label + MARK } };
}
