// The album as records, which go to the browser's storage and to other tabs.
import { resolveEdit } from '../../edit/index.ts';
import { resolveSettings } from '../../settings/index.ts';
import type { Findings, PresetSlot } from '../document/album.ts';
import type { Action, Change } from '../document/history.ts';
import type { NamedSteps } from '../document/presets.ts';
import { type Place, Shot } from '../document/shot.ts';
import { type Stamp, witness } from '../document/stamp.ts';
import {
  editOf,
  type Origin,
  type Treatment,
  type Tuning,
  treatmentOf,
  withSteps,
} from '../document/treatment.ts';
import { asFailure } from '../failure.ts';
import { checkVersion, LATEST_VERSION, pack, unpack } from './versions.ts';

type Fields = Record<string, unknown>;

/** What a record's key starts with. Version 1 knows only `photo`, and passes over the others. */
export type Kind = 'photo' | 'closed' | 'erased' | 'preset' | 'action';

export interface Entry {
  kind: Kind;
  id: Stamp;
  record: Fields;
  /** A photo's. */
  file?: Blob | undefined;
}

const KINDS: Record<Place, Kind> = { roll: 'photo', closed: 'closed', erased: 'erased' };
const PLACES = Object.keys(KINDS) as Place[];

export function shotEntry(shot: Shot): Entry {
  const { id, name, hdr, thumbnail, changed, treatment, place } = shot;
  const record = { ...writeTreatment(treatment), name, hdr, thumbnail, changed };
  return { kind: KINDS[place], id, record, file: shot.file as Blob };
}

export function presetEntry({ id, changed, preset }: PresetSlot): Entry {
  return { kind: 'preset', id, record: { ...writePreset(preset), changed } };
}

export function actionEntry({ id, changes, ...rest }: Action): Entry {
  const written = changes.map((change) => {
    const write = { treatment: writeTreatment, preset: writePreset, place: String }[change.kind];
    const [before, after] = [change.before, change.after].map(write as (side: unknown) => unknown);
    return { ...change, before, after };
  });
  return { kind: 'action', id, record: { version: LATEST_VERSION, ...rest, changes: written } };
}

/** What cannot be read is left out. Of a photo or a preset, `problems` then says why. */
export function readEntries(entries: readonly Entry[]): Findings & { problems: string[] } {
  const found: Findings = { shots: [], presets: [], actions: [] };
  const problems: string[] = [];
  for (const { kind, id, record, file } of entries) {
    const changed = typeof record.changed === 'string' ? record.changed : id;
    const place = PLACES.find((each) => KINDS[each] === kind);
    witness(changed);
    try {
      if (place && file)
        found.shots.push(Object.assign(readShot(id, record, file), { place, changed }));
      if (kind === 'preset') found.presets.push({ id, changed, preset: readPreset(id, record) });
      if (kind === 'action') found.actions.push(readAction(id, changed, record));
    } catch (error) {
      if (kind === 'photo' || kind === 'preset') problems.push(asFailure(error).message);
    }
  }
  return { ...found, problems };
}

function readShot(id: Stamp, record: Fields, file: Blob): Shot {
  const name = String(record.name ?? 'A photo');
  const shot = new Shot(file, readTreatment(`What was kept of ${name}`, record), name, id);
  if (typeof record.hdr === 'boolean') shot.hdr = record.hdr;
  if (record.thumbnail instanceof ImageData) shot.thumbnail = record.thumbnail;
  return shot;
}

/** The notes do not change the picture, so they raise no version. */
function writeTreatment(treatment: Treatment): Fields {
  const { selected, steps, earlier } = treatment;
  const notes = { selected, presets: steps.map(({ preset }) => preset), earlier };
  return { ...pack(editOf(treatment)), notes };
}

/** A note that cannot be read is dropped, and costs nothing else. */
function readTreatment(origin: string, record: Fields): Treatment {
  const plain = treatmentOf(unpack(origin, record));
  const notes = Object(record.notes);
  const steps = plain.steps.map((step, at) => ({
    ...step,
    preset: readOrigin(notes.presets?.[at]),
  }));
  const tunings = Object.values<Partial<Tuning> | undefined>(notes.earlier ?? {}).flatMap(
    (note) => {
      const settings = ifSound(() => resolveSettings(note?.settings ?? null));
      return settings ? [[settings.effect, { settings, preset: readOrigin(note?.preset) }]] : [];
    },
  );
  const selected = Number.isInteger(notes.selected) ? notes.selected : plain.selected;
  return withSteps({ ...plain, earlier: Object.fromEntries(tunings) }, steps, selected);
}

function readOrigin(note: Origin | undefined): Origin | undefined {
  return (
    note &&
    ifSound(() => ({
      ...note,
      label: String(note.label),
      settings: resolveSettings(note.settings),
    }))
  );
}

function writePreset(preset: NamedSteps | undefined): Fields {
  if (!preset) return { isRemoved: true };
  return { ...pack({ steps: preset.steps }), label: preset.label };
}

function readPreset(id: Stamp, record: Fields): NamedSteps | undefined {
  if (record.isRemoved) return undefined;
  const label = String(record.label ?? '');
  return { id, label, steps: resolveEdit(unpack(`The preset ${label}`, record)).steps };
}

function readAction(id: Stamp, changed: Stamp, record: Fields): Action {
  checkVersion('An action', record.version);
  const changes = (record.changes as Change[]).map((change) => {
    const read = {
      treatment: (side: unknown) => readTreatment('An action', Object(side)),
      preset: (side: unknown) => readPreset(change.id, Object(side)),
      place: (side: unknown) => PLACES.find((place) => place === side) ?? 'roll',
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
