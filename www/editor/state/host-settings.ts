import type { Settings } from '../../settings/index.ts';
import { type NamedSetting, readNamedSetting, readSettings } from '../attributes.ts';
import { checkSettings } from '../document/edits.ts';
import type { Workspace } from './workspace.ts';

/**
 * Joins a host's `settings` with those that have a name of their own, such as `lambda`, so that
 * the order of attributes makes no difference. A call that throws changes nothing.
 */
export class HostSettings {
  readonly #workspace: Workspace;
  #whole: Settings = {};
  #named: Settings = {};
  /** The content of the last `settings` that the host gave, valid or not. */
  #given: string | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  replace(value: unknown): void {
    const whole = readSettings(value);
    // A framework passes a new object at every render. That must neither undo the user's edits
    // nor repeat an error, to which the host may answer with another render.
    const given = contentOf(whole);
    if (given !== undefined && given === this.#given) return;
    this.#given = given;
    checkSettings(whole);
    // An object replaces everything. Anything else is the attribute, which is one among others.
    const named = whole === value ? {} : this.#named;
    this.#workspace.configure(() => ({ ...whole, ...named }));
    this.#whole = { ...whole };
    this.#named = named;
  }

  set(name: NamedSetting, given: unknown): void {
    const value = readNamedSetting(given);
    const named = { ...this.#named, [name]: value };
    if (value === undefined) delete named[name];
    const whole = this.#whole;
    this.#workspace.configure((stated) => {
      if (name !== 'effect') return { ...stated, [name]: value ?? whole[name] };
      // What suits one effect seldom suits another, so only what the host has asked for carries.
      const isForOther = whole.effect && value && whole.effect !== value;
      return isForOther ? named : { ...whole, ...named };
    });
    this.#named = named;
  }
}

/** The same text for objects with equal fields, in whatever order. */
function contentOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return undefined;
  return Object.entries(value)
    .filter(([, field]) => field !== undefined)
    .map(([key, field]) => `${key} ${typeof field} ${String(field)}`)
    .sort()
    .join('\n');
}
