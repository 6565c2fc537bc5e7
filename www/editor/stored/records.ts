// The album as records, which go to the browser's storage and to other tabs.

import type { Preset } from '../../edit/index.ts';
import { resolveEdit } from '../../edit/index.ts';
import { resolveSettings } from '../../settings/index.ts';
import type { AlbumContents, PresetSlot } from '../document/album.ts';
import {
  type EditState,
  editOf,
  type PresetOrigin,
  type StepSettings,
  stateOf,
  withSteps,
} from '../document/edit-state.ts';
import type { Action, Change } from '../document/history.ts';
import { PhotoEntry, type Status } from '../document/photo-entry.ts';
import { type Stamp, witness } from '../document/stamp.ts';
import { asFailure } from '../failure.ts';
import { checkVersion, LATEST_VERSION, pack, unpack } from './versions.ts';

type Fields = Record<string, unknown>;

/** What a record's key starts with. Version 1 knows only `photo`, and passes over the others. */
export type Kind = 'photo' | 'closed' | 'erased' | 'preset' | 'action';

export interface StoredRecord {
  kind: Kind;
  id: Stamp;
  record: Fields;
  /** A photo's. */
  file?: Blob | undefined;
}

const KINDS: Record<Status, Kind> = { listed: 'photo', closed: 'closed', erased: 'erased' };
const STORED_KINDS = { state: 'treatment', status: 'place', preset: 'preset' };
const STATUSES = Object.keys(KINDS) as Status[];

export function photoRecord(entry: PhotoEntry): StoredRecord {
  const { id, name, hdr, thumbnail, changed, state, status } = entry;
  const record = { ...writeState(state), name, hdr, thumbnail, changed };
  return { kind: KINDS[status], id, record, file: entry.file as Blob };
}

export function presetRecord({ id, changed, preset }: PresetSlot): StoredRecord {
  return { kind: 'preset', id, record: { ...writePreset(preset), changed } };
}

export function actionRecord({ id, changes, ...rest }: Action): StoredRecord {
  const written = changes.map((change) => {
    const write = { state: writeState, preset: writePreset, status: String }[change.kind];
    const [before, after] = [change.before, change.after].map(write as (side: unknown) => unknown);
    return { ...change, kind: STORED_KINDS[change.kind], before, after };
  });
  return { kind: 'action', id, record: { version: LATEST_VERSION, ...rest, changes: written } };
}

/** What cannot be read is left out. Of a photo or a preset, `problems` then says why. */
export function readRecords(
  records: readonly StoredRecord[],
): AlbumContents & { problems: string[] } {
  const found: AlbumContents = { entries: [], presets: [], actions: [] };
  const problems: string[] = [];
  for (const { kind, id, record, file } of records) {
    const changed = typeof record.changed === 'string' ? record.changed : id;
    const status = STATUSES.find((each) => KINDS[each] === kind);
    witness(changed);
    try {
      if (status && file)
        found.entries.push(Object.assign(readPhoto(id, record, file), { status, changed }));
      if (kind === 'preset') found.presets.push({ id, changed, preset: readPreset(id, record) });
      if (kind === 'action') found.actions.push(readAction(id, changed, record));
    } catch (error) {
      if (kind === 'photo' || kind === 'preset') problems.push(asFailure(error).message);
    }
  }
  return { ...found, problems };
}

function readPhoto(id: Stamp, record: Fields, file: Blob): PhotoEntry {
  const name = String(record.name ?? 'A photo');
  const entry = new PhotoEntry(file, readState(`What was kept of ${name}`, record), name, id);
  if (typeof record.hdr === 'boolean') entry.hdr = record.hdr;
  if (record.thumbnail instanceof ImageData) entry.thumbnail = record.thumbnail;
  return entry;
}

/** The notes do not change the picture, so they raise no version. */
function writeState(state: EditState): Fields {
  const { selected, steps, earlier } = state;
  const notes = { selected, presets: steps.map(({ preset }) => preset), earlier };
  return { ...pack(editOf(state)), notes };
}

/** A note that cannot be read is dropped, and costs nothing else. */
function readState(origin: string, record: Fields): EditState {
  const plain = stateOf(unpack(origin, record));
  const notes = Object(record.notes);
  const steps = plain.steps.map((step, at) => ({
    ...step,
    preset: readOrigin(notes.presets?.[at]),
  }));
  const tunings = Object.values<Partial<StepSettings> | undefined>(notes.earlier ?? {}).flatMap(
    (note) => {
      const settings = ifSound(() => resolveSettings(note?.settings ?? null));
      return settings ? [[settings.effect, { settings, preset: readOrigin(note?.preset) }]] : [];
    },
  );
  const selected = Number.isInteger(notes.selected) ? notes.selected : plain.selected;
  return withSteps({ ...plain, earlier: Object.fromEntries(tunings) }, steps, selected);
}

function readOrigin(note: PresetOrigin | undefined): PresetOrigin | undefined {
  return (
    note &&
    ifSound(() => ({
      ...note,
      label: String(note.label),
      settings: resolveSettings(note.settings),
    }))
  );
}

function writePreset(preset: Preset | undefined): Fields {
  if (!preset) return { isRemoved: true };
  return { ...pack({ steps: preset.steps }), label: preset.label };
}

function readPreset(id: Stamp, record: Fields): Preset | undefined {
  if (record.isRemoved) return undefined;
  const label = String(record.label ?? '');
  return { id, label, steps: resolveEdit(unpack(`The preset ${label}`, record)).steps };
}

function readAction(id: Stamp, changed: Stamp, record: Fields): Action {
  checkVersion('An action', record.version);
  const changes = (record.changes as Change[]).map((stored) => {
    const [kind] = Object.entries(STORED_KINDS).find(([, name]) => name === stored.kind) ?? [];
    const change = { ...stored, kind } as Change;
    const read = {
      state: (side: unknown) => readState('An action', Object(side)),
      preset: (side: unknown) => readPreset(change.id, Object(side)),
      status: (side: unknown) => STATUSES.find((status) => status === side) ?? 'listed',
    }[change.kind];
    return { ...change, before: read(change.before), after: read(change.after) } as Change;
  });
  const [label, photo] = [String(record.label), String(record.photo)];
  return { id, changed, isUndone: record.isUndone === true, label, photo, changes };
}

function ifSound<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
