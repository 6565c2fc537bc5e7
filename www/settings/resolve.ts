import { SemisparseError } from '../core/error.ts';
import { mismatch, oneOf, quote } from '../core/mismatch.ts';
import { defaultEffect, EFFECTS } from './effects/index.ts';
import type { Control, Effect, ResolvedSettings } from './types.ts';

/**
 * Checks settings from anywhere and fills in their effect's defaults. Fields of other effects are
 * dropped, so that `{ ...settings, effect }` works; a field that no effect has is an error.
 *
 * @param path Where the settings lie in an edit, for messages.
 */
export function resolveSettings(input: unknown = {}, path = ''): ResolvedSettings {
  const pathOf = (key: string): string => (path ? `${path}.${key}` : key);
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw refusal(path || 'Settings', 'an object', input);
  }
  const { effect = defaultEffect(false), ...fields }: Record<string, unknown> = { ...input };
  if (!isEffect(effect)) throw refusal(pathOf('effect'), oneOf(Object.keys(EFFECTS)), effect);

  const everyControl = Object.values(EFFECTS).flatMap(({ controls }) => controls);
  const stray = Object.keys(fields).find((name) => !everyControl.some(({ key }) => key === name));
  if (stray !== undefined) {
    throw new SemisparseError(
      'invalid-settings',
      `${path ? `${path} has` : 'There is'} no setting called ${quote(stray)}.`,
    );
  }

  const entries = EFFECTS[effect].controls.map((control) => {
    const { [control.key]: value = control.default } = fields;
    check(control, value, pathOf(control.key));
    return [control.key, value];
  });
  return { effect, ...Object.fromEntries(entries) };
}

function isEffect(value: unknown): value is Effect {
  return typeof value === 'string' && Object.hasOwn(EFFECTS, value);
}

function check(control: Control, value: unknown, path: string): void {
  switch (control.kind) {
    case 'slider': {
      const { min, max, allowsZero } = control;
      if (typeof value === 'number' && value >= min && value <= max) return;
      if (allowsZero && value === 0) return;
      throw refusal(path, `${allowsZero ? '0 or ' : ''}a number from ${min} to ${max}`, value);
    }
    case 'choice': {
      const values: unknown[] = control.options.map((option) => option.value);
      if (values.includes(value)) return;
      throw refusal(path, oneOf(values), value);
    }
    case 'switch':
      if (typeof value !== 'boolean') throw refusal(path, 'true or false', value);
  }
}

function refusal(name: string, expected: string, found: unknown): SemisparseError {
  return mismatch(name, expected, found, 'invalid-settings');
}
