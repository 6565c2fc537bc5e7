import { isSame } from '../../core/same.ts';
import type { Edit } from '../../edit/index.ts';
import { checkEdit, checkSettings, resolveFor } from '../../edit/stated.ts';
import type { Settings } from '../../settings/index.ts';
import { isUnset, type NamedSetting, readJson, readNamedSetting } from '../attributes.ts';
import { editing } from '../document/album.ts';
import { type EditState, stateOf, withSelected, withSteps } from '../document/edit-state.ts';
import { isHealing, lookOf } from '../document/looks.ts';
import { resolveState } from '../document/resolved.ts';
import type { Workspace } from './workspace.ts';

/** What a host's change makes of an edit state. `hdr` is known once the photo has been decoded. */
type HostChange = (state: EditState, hdr?: boolean) => EditState;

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
    const change = settingsChange(() => ({ ...whole, ...named }));
    // A host that hands back what `change` told it would have every new photo open on no spots.
    this.#apply(change, isHealing({ settings: whole }) ? (start) => start : change);
    this.#whole = { ...whole };
    this.#named = named;
  }

  set(name: NamedSetting, given: unknown): void {
    const value = readNamedSetting(given);
    const named = { ...this.#named, [name]: value };
    if (value === undefined) delete named[name];
    const whole = this.#whole;
    const change = settingsChange((stated) => {
      if (name !== 'effect') return { ...stated, [name]: value ?? whole[name] };
      // What suits one effect seldom suits another, so only what the host has asked for carries.
      const isForOther = whole.effect && value && whole.effect !== value;
      return isForOther ? named : { ...whole, ...named };
    });
    // With every step off, a value that is only handed back must not switch one on.
    const { state, hostSettings } = this.#workspace.resolved;
    const isEcho = isAllOff(state) && value === hostSettings[name];
    this.#apply(isEcho ? (same) => same : change, change);
    this.#named = named;
  }

  replaceEdit(value: unknown): void {
    const given = isUnset(value) ? undefined : readJson('edit', value);
    if (this.#isRepeated('edit', given)) return;
    const edit: Edit = isUnset(value)
      ? { steps: [{ ...this.#whole, ...this.#named }] }
      : checkEdit(given);
    const isAttribute = typeof value === 'string' && Object.keys(this.#named).length > 0;
    const name = settingsChange((stated) => ({ ...stated, ...this.#named }));
    const fresh = isAttribute ? name(stateOf(edit)) : stateOf(edit);
    const change: HostChange = (state, hdr) => {
      if (
        hdr !== undefined &&
        isSame(resolveState(fresh, hdr).edit, resolveState(state, hdr).edit)
      ) {
        return state;
      }
      const isAlike = fresh.steps.length === state.steps.length;
      const { selected } = isAlike ? state : fresh;
      return withSteps({ ...state, frame: fresh.frame }, fresh.steps, selected);
    };
    // What is only handed back is this photo's: the next one gets the look, but not the strokes.
    const { current } = this.#workspace.loader;
    const isEcho = current && change(current.state, current.hdr) === current.state;
    this.#apply(change, () => (isEcho ? lookOf(fresh) : fresh));
  }

  #isRepeated(name: 'settings' | 'edit', value: unknown): boolean {
    const [last, content] = [this.#given[name], contentOf(value)];
    this.#given[name] = content;
    return content === last;
  }

  /** Changes the open photo, and those to come. */
  #apply(change: HostChange, forStart = change): void {
    const workspace = this.#workspace;
    const { current, opening } = workspace.loader;
    const arriving = opening && !workspace.album.entries.includes(opening) ? opening : undefined;
    const start = forStart(workspace.start);
    const arrival = arriving && forStart(arriving.state);
    const state = current && change(current.state, current.hdr);
    const changes = current && state ? editing(current, state) : [];
    if (arriving && arrival) arriving.state = arrival;
    workspace.quietly(() => {
      workspace.start = start;
      if (state === current?.state) return;
      workspace.cancelGesture();
      workspace.perform('Change by the page', changes);
    });
  }
}

/** A change for other settings in the selected step. */
function settingsChange(change: (stated: Settings) => unknown): HostChange {
  return (state, hdr) => {
    const settings = change(state.steps[state.selected]?.settings ?? {});
    checkSettings(settings);
    const changes = { settings: { ...settings }, preset: undefined };
    if (hdr === undefined) return withSelected(state, changes);
    if (isSame(resolveFor(hdr, settings), resolveState(state, hdr).hostSettings)) return state;
    // Settings that stayed off would not read back.
    return withSelected(state, { ...changes, ...(isAllOff(state) && { isOn: true }) });
  };
}

function isAllOff({ steps }: EditState): boolean {
  return steps.length > 0 && steps.every(({ isOn }) => !isOn);
}

/** The same text for objects with equal fields, in whatever order. */
function contentOf(value: unknown): string {
  const replacer = (_: string, field: unknown): unknown => {
    if (typeof field === 'number' && !Number.isFinite(field)) return `number ${field}`;
    if (typeof field !== 'object' || field === null || Array.isArray(field)) return field;
    return Object.fromEntries(Object.entries(field).sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  try {
    return JSON.stringify(value, replacer) ?? String(value);
  } catch {
    // It is no JSON, which its check will say.
    return String(value);
  }
}
