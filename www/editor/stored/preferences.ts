// The user's small choices, in `localStorage`. Where that is blocked, they last for the visit.
import { EXPORT_FORMATS, METADATA } from '../../codec/formats.ts';
import { THEMES } from '../attributes.ts';
import type { ExportChoices } from '../state/export-choices.ts';
import type { Theme } from '../types.ts';

const THEME_KEY = 'semisparse:theme';
export const EXPORT_KEY = 'semisparse:export';

const isFormat = (value: unknown): boolean => Object.hasOwn(EXPORT_FORMATS, String(value));
const isWhole = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 1;

const EXPORT_RULES: Record<keyof ExportChoices, (value: unknown) => boolean> = {
  format: isFormat,
  formatForAll: isFormat,
  quality: (value) => isWhole(value) && Number(value) <= 100,
  bitDepth: (value) => value === 8 || value === 16,
  longSide: isWhole,
  metadata: (value) => METADATA.some((known) => known === value),
};

export function recallTheme(): Theme | undefined {
  const stored = recall(THEME_KEY);
  return THEMES.find((theme) => theme === stored);
}

export function rememberTheme(theme: Theme): void {
  remember(THEME_KEY, theme);
}

/** Each choice stands alone, so one that this version does not know costs no other. */
export function recallExport(): ExportChoices {
  let stored: Record<string, unknown> = {};
  try {
    stored = { ...JSON.parse(recall(EXPORT_KEY) ?? '{}') };
  } catch {
    // The defaults will do.
  }
  const rules = Object.entries(EXPORT_RULES);
  return Object.fromEntries(
    rules.map(([key, isValid]) => [key, isValid(stored[key]) ? stored[key] : undefined]),
  );
}

export function rememberExport(choices: ExportChoices): void {
  remember(EXPORT_KEY, JSON.stringify({ version: 1, ...choices }));
}

function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

function remember(key: string, text: string): void {
  try {
    localStorage.setItem(key, text);
  } catch {
    // The choice then lasts until the page is closed.
  }
}
