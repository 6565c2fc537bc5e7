// A photo's edit state as the fields of a record.
import { type ResolvedSettings, resolveSettings, type Settings } from '../../settings/index.ts';
import { toFourthVersion } from '../../stored/fourth-version.ts';
import { damaged, type Fields, LATEST_VERSION, unpack } from '../../stored/versions.ts';
import {
  type EditState,
  editOf,
  type PresetOrigin,
  type StepSettings,
  stateOf,
  withSteps,
} from '../document/edit-state.ts';
import { asFailure } from '../failure.ts';
import type { ShapeTable } from './shape-table.ts';

type SettingsReader = (stated: Settings | null) => ResolvedSettings;

/** The notes do not change the picture, so they raise no version. */
export function writeState(state: EditState, shapes: ShapeTable): Fields {
  const { selected, steps, earlier } = state;
  return {
    version: LATEST_VERSION,
    edit: editOf({ ...state, steps: steps.map((step) => ({ ...step, mask: undefined })) }),
    masks: steps.map(({ mask }) => mask && shapes.writeMask(mask)),
    notes: { selected, presets: steps.map(({ preset }) => preset), earlier },
  };
}

/** A note that cannot be read is dropped, and costs nothing else. */
export function readState(origin: string, fields: Fields, shapes: ShapeTable): EditState {
  const plain = stateOf(unpack(origin, fields));
  const [notes, masks] = [Object(fields.notes), Object(fields.masks)];
  // Settings in the notes are as old as the edit, and must go on matching its steps.
  const read: SettingsReader = (stated) =>
    resolveSettings(Number(fields.version) < 4 && stated ? toFourthVersion(stated) : stated);
  const steps = plain.steps.map((step, at) => {
    // Before version 3 a mask was in its step. Through the table, its copies become one.
    const line = masks[at] ?? (step.mask && shapes.writeMask(step.mask));
    try {
      const mask = line === undefined ? undefined : shapes.readMask(line);
      return { ...step, mask, preset: readOrigin(notes.presets?.[at], read) };
    } catch (error) {
      throw damaged(origin, asFailure(error).message);
    }
  });
  const earlier = Object.values<Partial<StepSettings> | undefined>(notes.earlier ?? {}).flatMap(
    (note) => {
      const settings = ifSound(() => read(note?.settings ?? null));
      return settings
        ? [[settings.effect, { settings, preset: readOrigin(note?.preset, read) }]]
        : [];
    },
  );
  const selected = Number.isInteger(notes.selected) ? notes.selected : plain.selected;
  return withSteps({ ...plain, earlier: Object.fromEntries(earlier) }, steps, selected);
}

function readOrigin(
  note: PresetOrigin | undefined,
  read: SettingsReader,
): PresetOrigin | undefined {
  return (
    note &&
    ifSound(() => ({
      ...note,
      label: String(note.label),
      settings: read(note.settings),
    }))
  );
}

function ifSound<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
