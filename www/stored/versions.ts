// An edit as it is stored, in a preset file, a link or the browser: one chain of versions for all.
import { SemisparseError } from '../core/error.ts';
import { mismatch } from '../core/mismatch.ts';
import { checkEditSize, type Edit, type Step } from '../edit/index.ts';
import { checkEdit, checkSettings, resolveFor, splitStep } from '../edit/stated.ts';
import type { Settings } from '../settings/index.ts';
import { fitsFirstVersion, hadField } from './first-version.ts';
import { toFourthVersion, toThirdVersion } from './fourth-version.ts';
import { fitsSecondVersion } from './second-version.ts';
import { THIRD_VERSION } from './third-version.ts';
import { usesOnly } from './words.ts';

export type Packed = { version: 1; settings: Settings } | { version: 2 | 3 | 4; edit: Edit };

export type Fields = Record<string, unknown>;

/** The first takes the fields of version 1 to those of version 2, and so on. */
const MIGRATIONS: readonly ((fields: Fields) => Fields)[] = [
  ({ settings = {}, hdr }) => {
    checkSettings(settings);
    const { effect } = settings;
    const used = Object.entries(settings).filter(([key]) => hadField(effect, key));
    // A file that was edited by hand may use a later field under the old number.
    const later = Object.entries(settings).filter(([key]) => !hadField(undefined, key));
    return { edit: { steps: [Object.fromEntries([...used, ...later])] }, hdr };
  },
  // Version 3 only adds.
  (fields) => fields,
  // Only a photo's record has `hdr`. Damage is left for the check that follows.
  ({ edit, hdr }) => {
    const { steps } = Object(edit);
    if (!Array.isArray(steps)) return { edit };
    const isHdr = typeof hdr === 'boolean' ? hdr : undefined;
    const migrate = (step: Step): Step => step && toFourthVersion(step, isHdr);
    return { edit: { ...Object(edit), steps: steps.map(migrate) } };
  },
];

export const LATEST_VERSION = MIGRATIONS.length + 1;

/** In the lowest version that can hold it, so that an older copy opens all that it can. */
export function pack(edit: Edit): Packed {
  const trimmed = edit.steps.map(trim);
  const steps = trimmed.flatMap((step) => toThirdVersion(step) ?? []);
  const older = { ...edit, steps };
  if (steps.length < trimmed.length || !usesOnly(THIRD_VERSION, older)) {
    return { version: 4, edit: { ...edit, steps: trimmed } };
  }
  const [settings] = steps;
  if (steps.length === 1 && !edit.frame && fitsFirstVersion(settings)) {
    return { version: 1, settings };
  }
  return { version: fitsSecondVersion(older) ? 2 : 3, edit: older };
}

/** Reads any version up to the latest. `origin` names what is read, in errors. */
export function unpack(origin: string, packed: Fields): Edit {
  const version = checkVersion(origin, packed.version);
  try {
    checkEditSize(packed.edit);
  } catch (error) {
    throw refusal(`${origin} is past a limit: ${(error as Error).message}`);
  }
  try {
    const { edit } = MIGRATIONS.slice(version - 1).reduce((old, migrate) => migrate(old), packed);
    if (!Object.hasOwn(Object(edit), 'steps')) throw refusal('it has no edit with steps.');
    return checkEdit(edit);
  } catch (error) {
    throw damaged(origin, (error as Error).message);
  }
}

/** As `unpack`, for what travels to other photos and so must name its effects. */
export function unpackTravelled(origin: string, packed: Fields): Edit {
  const edit = unpack(origin, packed);
  // Under a default effect, the other fields could mean something else or be dropped unseen.
  const index = edit.steps.findIndex(({ effect }) => !effect);
  if (index < 0) return edit;
  throw damaged(origin, `${edit.steps.length > 1 ? `steps[${index}]` : 'it'} names no effect.`);
}

export function checkVersion(origin: string, version: unknown): number {
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    const { message } = mismatch('its version', 'a whole number', version);
    throw damaged(origin, version ? message : 'its version is missing.');
  }
  if (version <= LATEST_VERSION) return version;
  throw refusal(
    `${origin} is from a newer version of Semisparse (format ${version}). Update to use it.`,
  );
}

export function damaged(origin: string, cause: string): SemisparseError {
  return refusal(`${origin} is damaged: ${cause}`);
}

export function refusal(message: string): SemisparseError {
  return new SemisparseError('invalid-settings', message);
}

/** Leaves out the fields that came after version 1, unless they are in use. */
function trim(step: Step): Step {
  const [settings, extent] = splitStep(step);
  const { effect } = step;
  const changes = (key: string, value: unknown): boolean =>
    [false, true].some((hdr) => {
      const defaults: Fields = { ...resolveFor(hdr, { effect }) };
      return key in defaults && defaults[key] !== value;
    });
  const used = Object.entries(settings).filter(
    ([key, value]) => value !== undefined && (hadField(effect, key) || changes(key, value)),
  );
  return { ...Object.fromEntries(used), ...extent };
}
