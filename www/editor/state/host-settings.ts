import type { Edit } from '../../edit/index.ts';
import type { Settings } from '../../settings/index.ts';
import { isUnset, type NamedSetting, readJson, readNamedSetting } from '../attributes.ts';
import { treating } from '../document/album.ts';
import { isHealing, lookOf } from '../document/looks.ts';
import { isSame, show } from '../document/shown.ts';
import {
  checkEdit,
  checkSettings,
  resolveFor,
  type Treatment,
  treatmentOf,
  withSelected,
  withSteps,
} from '../document/treatment.ts';
import type { Workspace } from './workspace.ts';

/** What a host's wish makes of a treatment. `hdr` is known once the photo has been decoded. */
type Wish = (treatment: Treatment, hdr?: boolean) => Treatment;

/**
 * Joins a host's `edit` and `settings` with the settings that have a name of their own, such as
 * `lambda`, so that the order of attributes makes no difference. A call that throws changes nothing.
 */
export class HostSettings {
  readonly #workspace: Workspace;
  #whole: Settings = {};
  #named: Settings = {};
  /**
   * What the host last gave, valid or not. A framework passes a new object at every render. That
   * must neither undo the user's edits nor repeat an error, to which the host may answer with
   * another render.
   */
  readonly #given = { settings: '', edit: contentOf(undefined) };

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  replace(value: unknown): void {
    const whole = isUnset(value) ? {} : readJson('settings', value);
    if (this.#isRepeated('settings', whole)) return;
    checkSettings(whole);
    // An object replaces everything. Anything else is the attribute, which is one among others.
    const named = whole === value ? {} : this.#named;
    const wish = tuning(() => ({ ...whole, ...named }));
    // A host that hands back what `change` told it would have every new photo open on no spots.
    this.#grant(wish, isHealing({ settings: whole }) ? (start) => start : wish);
    this.#whole = { ...whole };
    this.#named = named;
  }

  set(name: NamedSetting, given: unknown): void {
    const value = readNamedSetting(given);
    const named = { ...this.#named, [name]: value };
    if (value === undefined) delete named[name];
    const whole = this.#whole;
    const wish = tuning((stated) => {
      if (name !== 'effect') return { ...stated, [name]: value ?? whole[name] };
      // What suits one effect seldom suits another, so only what the host has asked for carries.
      const isForOther = whole.effect && value && whole.effect !== value;
      return isForOther ? named : { ...whole, ...named };
    });
    this.#grant(wish);
    this.#named = named;
  }

  replaceEdit(value: unknown): void {
    const given = isUnset(value) ? undefined : readJson('edit', value);
    if (this.#isRepeated('edit', given)) return;
    const edit: Edit = isUnset(value)
      ? { steps: [{ ...this.#whole, ...this.#named }] }
      : checkEdit(given);
    const isAttribute = typeof value === 'string' && Object.keys(this.#named).length > 0;
    const name = tuning((stated) => ({ ...stated, ...this.#named }));
    const fresh = isAttribute ? name(treatmentOf(edit)) : treatmentOf(edit);
    const wish: Wish = (treatment, hdr) => {
      if (hdr !== undefined && isSame(show(fresh, hdr).edit, show(treatment, hdr).edit)) {
        return treatment;
      }
      const isAlike = fresh.steps.length === treatment.steps.length;
      const { selected } = isAlike ? treatment : fresh;
      return withSteps({ ...treatment, frame: fresh.frame }, fresh.steps, selected);
    };
    // What is only handed back is this photo's: the next one gets the look, but not the strokes.
    const { current } = this.#workspace.roll;
    const isEcho = current && wish(current.treatment, current.hdr) === current.treatment;
    this.#grant(wish, () => (isEcho ? lookOf(fresh) : fresh));
  }

  #isRepeated(name: 'settings' | 'edit', value: unknown): boolean {
    const [last, content] = [this.#given[name], contentOf(value)];
    this.#given[name] = content;
    return content === last;
  }

  /** Changes the open photo, and those to come. */
  #grant(wish: Wish, forStart = wish): void {
    const workspace = this.#workspace;
    const { current, opening, shots } = workspace.roll;
    const arriving = opening && !shots.includes(opening) ? opening : undefined;
    const start = forStart(workspace.start);
    const arrival = arriving && forStart(arriving.treatment);
    const treatment = current && wish(current.treatment, current.hdr);
    const changes = current && treatment ? treating(current, treatment) : [];
    if (arriving && arrival) arriving.treatment = arrival;
    workspace.quietly(() => {
      workspace.start = start;
      if (treatment === current?.treatment) return;
      workspace.cancel();
      workspace.perform('Change by the page', changes);
    });
  }
}

/** A wish for other settings in the selected step. */
function tuning(change: (stated: Settings) => unknown): Wish {
  return (treatment, hdr) => {
    const settings = change(treatment.steps[treatment.selected]?.settings ?? {});
    checkSettings(settings);
    if (hdr !== undefined && isSame(resolveFor(hdr, settings), show(treatment, hdr).settings)) {
      return treatment;
    }
    return withSelected(treatment, { settings: { ...settings }, preset: undefined });
  };
}

/** The same text for objects with equal fields, in whatever order. */
function contentOf(value: unknown): string {
  const tidy = (_: string, field: unknown): unknown => {
    if (typeof field === 'number' && !Number.isFinite(field)) return `number ${field}`;
    if (typeof field !== 'object' || field === null || Array.isArray(field)) return field;
    return Object.fromEntries(Object.entries(field).sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  try {
    return JSON.stringify(value, tidy) ?? String(value);
  } catch {
    // It is no JSON, which its check will say.
    return String(value);
  }
}
