import {
  defaultEffect,
  type Effect,
  type ResolvedSettings,
  resolveSettings,
  type Settings,
} from '../../settings/index.ts';
import { History } from './history.ts';

/** Resolved settings list their fields in one order, so their JSON can be compared. */
export function sameSettings(a: ResolvedSettings, b: ResolvedSettings): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function resolveFor(hdr: boolean, stated: Settings): ResolvedSettings {
  return resolveSettings({ ...stated, effect: stated.effect ?? defaultEffect(hdr) });
}

/** Throws unless the settings suit any picture, whichever effect it opens in. */
export function checkSettings(stated: unknown): asserts stated is Settings {
  resolveSettings(stated);
  resolveFor(true, stated as Settings);
}

/**
 * One photo's settings, with their history. Steps hold only what was stated, because the default
 * effect is not known until the photo has been decoded.
 */
export class Edits {
  /** Whether the photo has a high dynamic range, once that is known. */
  hdr: boolean | undefined;
  #history: History<Settings>;
  #preview: ResolvedSettings | undefined;
  #resolved: ResolvedSettings | undefined;

  constructor(stated: Settings) {
    this.#history = new History(stated);
  }

  get stated(): Settings {
    return this.#history.current;
  }

  /** The current step. It stays the same object while it is equal, so that views can skip work. */
  get committed(): ResolvedSettings {
    const settings = this.#resolve(this.stated);
    if (!this.#resolved || !sameSettings(this.#resolved, settings)) this.#resolved = settings;
    return this.#resolved;
  }

  /** What to show: the current step, or where a held slider is. */
  get settings(): ResolvedSettings {
    return this.#preview ?? this.committed;
  }

  get isPreviewing(): boolean {
    return this.#preview !== undefined;
  }

  preview(settings: Settings): void {
    this.#preview = this.#resolve(settings);
  }

  /** Makes a step of where a held slider is, as if it were let go. */
  release(): void {
    if (this.#preview) this.commit(this.#preview);
  }

  /** The settings as they are now, to be resolved once the photo has been decoded. */
  pin(): () => ResolvedSettings {
    const stated = this.#preview ?? this.stated;
    return () => this.#resolve(stated);
  }

  commit(settings: Settings): void {
    const changes = !sameSettings(this.#resolve(settings), this.committed);
    this.#preview = undefined;
    // Before the photo is decoded, settings that look equal may still pin its effect.
    if (changes || this.hdr === undefined) this.#history.push(settings);
  }

  /** Starts afresh, with nothing to undo. */
  restart(settings: Settings): void {
    this.#preview = undefined;
    this.#history = new History(settings);
  }

  canStep(by: -1 | 1): boolean {
    return this.#history.canStep(by);
  }

  step(by: -1 | 1): void {
    this.#preview = undefined;
    this.#history.step(by);
  }

  /** How the effect was last set for this photo, or its defaults. */
  lastUsed(effect: Effect): Settings {
    const past = this.#history.past.map((stated) => this.#resolve(stated));
    return past.findLast((settings) => settings.effect === effect) ?? { effect };
  }

  #resolve(stated: Settings): ResolvedSettings {
    return resolveFor(Boolean(this.hdr), stated);
  }
}
