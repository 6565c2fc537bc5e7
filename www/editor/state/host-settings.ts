import type { Settings } from '../../settings/index.ts';
import { type NamedSetting, readNamedSetting, readSettings } from '../attributes.ts';
import { checkSettings } from './edits.ts';
import type { Workspace } from './workspace.ts';

/**
 * Joins a host's `settings` with those that have a name of their own, such as `lambda`, so that
 * the order of attributes makes no difference. A call that throws changes nothing.
 */
export class HostSettings {
  readonly #workspace: Workspace;
  #whole: Settings = {};
  #named: Settings = {};

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  replace(value: unknown): void {
    const whole = readSettings(value);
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
