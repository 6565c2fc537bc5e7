// The album as records, which go to the browser's storage and to other tabs.
import { type Preset, resolveEdit } from '../../edit/index.ts';
import { checkVersion, type Fields, LATEST_VERSION, pack, unpack } from '../../stored/versions.ts';
import type { AlbumContents, PresetSlot } from '../document/album.ts';
import type { Action, Change } from '../document/history.ts';
import { PhotoEntry, type Status } from '../document/photo-entry.ts';
import { advancePast, type Stamp } from '../document/stamp.ts';
import { asFailure } from '../failure.ts';
import { type ShapeTable, splitMask } from './shape-table.ts';
import { readState, writeState } from './state-fields.ts';

/** What a record's key starts with. An `erased` photo is only ever sent to other tabs. */
export type Kind = 'photo' | 'closed' | 'erased' | 'preset' | 'action';

export interface StoredRecord {
  kind: Kind;
  id: Stamp;
  fields: Fields;
  /** A photo's. */
  file?: Blob | undefined;
}

const KINDS: Record<Status, Kind> = { listed: 'photo', closed: 'closed', erased: 'erased' };
const STATUSES = Object.keys(KINDS) as Status[];

export function photoRecord(entry: PhotoEntry, shapes: ShapeTable): StoredRecord {
  const { id, name, hdr, thumbnail, changed, imported, state, status } = entry;
  const fields = { ...writeState(state, shapes), name, hdr, thumbnail, changed, imported };
  return { kind: KINDS[status], id, fields, file: entry.file as Blob };
}

export function presetRecord({ id, changed, preset }: PresetSlot): StoredRecord {
  return { kind: 'preset', id, fields: { ...writePreset(preset), changed } };
}

export function actionRecord({ id, changes, ...rest }: Action, shapes: ShapeTable): StoredRecord {
  const written = changes.map((change) => {
    const write = { state: writeState, preset: writePreset, status: String }[change.kind] as (
      side: unknown,
      shapes: ShapeTable,
    ) => unknown;
    return { ...change, before: write(change.before, shapes), after: write(change.after, shapes) };
  });
  return { kind: 'action', id, fields: { version: LATEST_VERSION, ...rest, changes: written } };
}

/** The keys of the shapes that some records hold, however damaged those may be. */
export function shapeKeysIn(records: readonly Fields[]): Set<string> {
  const sides = records.flatMap(({ changes }) =>
    Array.isArray(changes) ? changes.flatMap((change) => [change?.before, change?.after]) : [],
  );
  const lines = new Set([...records, ...sides].flatMap((state) => state?.masks));
  return new Set([...lines].flatMap((line) => (typeof line === 'string' ? splitMask(line) : [])));
}

/** What cannot be read is left out. Of a photo or a preset, `problems` then says why. */
export function readRecords(
  records: readonly StoredRecord[],
  shapes: ShapeTable,
): AlbumContents & { problems: string[] } {
  const found: AlbumContents = { entries: [], presets: [], actions: [] };
  const problems: string[] = [];
  for (const { kind, id, fields, file } of records) {
    const changed = typeof fields.changed === 'string' ? fields.changed : id;
    const status = STATUSES.find((each) => KINDS[each] === kind);
    advancePast(changed);
    try {
      if (status && file) {
        found.entries.push(Object.assign(readPhoto(id, fields, file, shapes), { status, changed }));
      }
      if (kind === 'preset') found.presets.push({ id, changed, preset: readPreset(id, fields) });
      if (kind === 'action') found.actions.push({ ...readAction(fields, shapes), id, changed });
    } catch (error) {
      if (kind === 'photo' || kind === 'preset') problems.push(asFailure(error).message);
    }
  }
  return { ...found, problems };
}

function readPhoto(id: Stamp, fields: Fields, file: Blob, shapes: ShapeTable): PhotoEntry {
  const name = String(fields.name ?? 'A photo');
  const state = readState(`What was kept of ${name}`, fields, shapes);
  const entry = new PhotoEntry(file, state, name, id);
  if (typeof fields.hdr === 'boolean') entry.hdr = fields.hdr;
  if (typeof fields.imported === 'string') entry.imported = fields.imported;
  if (fields.thumbnail instanceof ImageData) entry.thumbnail = fields.thumbnail;
  return entry;
}

function writePreset(preset: Preset | undefined): Fields {
  if (!preset) return { isRemoved: true };
  return { ...pack({ steps: preset.steps }), label: preset.label };
}

function readPreset(id: Stamp, fields: Fields): Preset | undefined {
  if (fields.isRemoved) return undefined;
  const label = String(fields.label ?? '');
  return { id, label, steps: resolveEdit(unpack(`The preset ${label}`, fields)).steps };
}

function readAction(fields: Fields, shapes: ShapeTable): Omit<Action, 'id' | 'changed'> {
  checkVersion('An action', fields.version);
  const changes = (fields.changes as Change[]).map((change) => {
    const read = {
      state: (side: unknown) => readState('An action', Object(side), shapes),
      preset: (side: unknown) => readPreset(change.id, Object(side)),
      status: (side: unknown) => STATUSES.find((status) => status === side) ?? 'listed',
    }[change.kind];
    return { ...change, before: read(change.before), after: read(change.after) } as Change;
  });
  const [label, photo] = [String(fields.label), String(fields.photo)];
  return { isUndone: fields.isUndone === true, label, photo, changes };
}
