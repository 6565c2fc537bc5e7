import { SemisparseError } from '../api/error.ts';
import { defaultEffect, EFFECTS } from './effects.ts';
import type { Control, Effect, ResolvedSettings } from './types.ts';

const MAX_QUOTED_LENGTH = 40;

/**
 * Checks settings from anywhere and fills in their effect's defaults. Fields of other effects are
 * dropped, so that `{ ...settings, effect }` works; a field that no effect has is an error.
 */
export function resolveSettings(input: unknown = {}): ResolvedSettings {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw invalid(`Settings must be an object, not ${quote(input)}.`);
  }
  const { effect = defaultEffect(false), ...fields }: Record<string, unknown> = { ...input };
  if (!isEffect(effect)) throw mismatch('effect', oneOf(Object.keys(EFFECTS)), effect);

  const everyControl = Object.values(EFFECTS).flatMap(({ controls }) => controls);
  const stray = Object.keys(fields).find((name) => !everyControl.some(({ key }) => key === name));
  if (stray !== undefined) throw invalid(`There is no setting called ${quote(stray)}.`);

  const entries = EFFECTS[effect].controls.map((control) => {
    const { [control.key]: value = control.default } = fields;
    check(control, value);
    return [control.key, value];
  });
  return { effect, ...Object.fromEntries(entries) };
}

function isEffect(value: unknown): value is Effect {
  return typeof value === 'string' && Object.hasOwn(EFFECTS, value);
}

function check(control: Control, value: unknown): void {
  switch (control.kind) {
    case 'slider': {
      const { key, min, max, allowsZero } = control;
      if (typeof value === 'number' && value >= min && value <= max) return;
      if (allowsZero && value === 0) return;
      throw mismatch(key, `${allowsZero ? '0 or ' : ''}a number from ${min} to ${max}`, value);
    }
    case 'choice': {
      const values: unknown[] = control.options.map((option) => option.value);
      if (values.includes(value)) return;
      throw mismatch(control.key, oneOf(values), value);
    }
    case 'switch':
      if (typeof value !== 'boolean') throw mismatch(control.key, 'true or false', value);
  }
}

function oneOf(values: unknown[]): string {
  return `one of ${values.map(quote).join(', ')}`;
}

function quote(value: unknown): string {
  if (typeof value === 'string') {
    const cut = value.length > MAX_QUOTED_LENGTH ? '…' : '';
    return JSON.stringify(value.slice(0, MAX_QUOTED_LENGTH) + cut);
  }
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

function mismatch(key: string, expected: string, value: unknown): SemisparseError {
  return invalid(`${key} must be ${expected}, not ${quote(value)}.`);
}

function invalid(message: string): SemisparseError {
  return new SemisparseError('invalid-settings', message);
}
