// Turns what a host gives, as an attribute or a property, into what the editor works with.
import { choice } from '../core/checks.ts';
import { SemisparseError } from '../core/error.ts';
import { parseNumber } from '../core/numbers.ts';
import type { Layout, Theme } from './types.ts';

/** The settings that have an attribute of their own. */
export const NAMED_SETTINGS = ['effect', 'alpha', 'lambda', 'kappa', 'gain'] as const;
export type NamedSetting = (typeof NAMED_SETTINGS)[number];

export const ATTRIBUTES = [
  'src',
  'settings',
  'edit',
  ...NAMED_SETTINGS,
  'layout',
  'theme',
  'controls',
] as const;
export type Attribute = (typeof ATTRIBUTES)[number];

export const LAYOUTS: readonly Layout[] = ['side-by-side', 'wipe', 'single'];
export const THEMES: readonly Theme[] = ['auto', 'light', 'dark'];

export const FEATURES = [
  'open',
  'views',
  'history',
  'share',
  'export',
  'presets',
  'effects',
  'sliders',
  'filmstrip',
  'steps',
  'mask',
  'heal',
  'crop',
] as const;
export type Feature = (typeof FEATURES)[number];

export function isUnset(value: unknown): value is undefined | null | '' {
  return value === undefined || value === null || value === '';
}

/** Booleans count too, since JSX makes one of a bare `controls`. */
export function readFeatures(value: unknown): Set<Feature> {
  if (isUnset(value) || value === true) return new Set(FEATURES);
  if (value === false) return new Set();
  const words = (String(value).match(/[^\s,]+/g) ?? []).map((word) =>
    choice('all', 'none', ...FEATURES)(word, 'controls'),
  );
  return new Set(FEATURES.filter((feature) => words.includes(feature) || words.includes('all')));
}

/** Text that is no number is passed on as it is, for the check of the settings to quote. */
export function readNamedSetting(value: unknown): unknown {
  if (isUnset(value)) return undefined;
  return typeof value === 'string' ? (parseNumber(value) ?? value) : value;
}

export function readJson(name: string, value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch (cause) {
    throw new SemisparseError('invalid-settings', `${name} is not valid JSON.`, { cause });
  }
}
