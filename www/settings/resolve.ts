import {
  asSettings,
  type Check,
  choice,
  fault,
  flag,
  mustBe,
  number,
  object,
} from '../core/checks.ts';
import { quote } from '../core/mismatch.ts';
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
  return asSettings(() => {
    const { effect: named = defaultEffect(false), ...fields } = object(input, path || 'Settings');
    const effect = choice(...(Object.keys(EFFECTS) as Effect[]))(named, pathOf('effect'));

    const everyControl = Object.values(EFFECTS).flatMap(({ controls }) => controls);
    const stray = Object.keys(fields).find((name) => !everyControl.some(({ key }) => key === name));
    if (stray !== undefined) {
      throw fault(`${path ? `${path} has` : 'There is'} no setting called ${quote(stray)}.`);
    }

    const entries = EFFECTS[effect].controls.map((control) => {
      const { [control.key]: value = control.default } = fields;
      return [control.key, checkOf(control)(value, pathOf(control.key))];
    });
    return { effect, ...Object.fromEntries(entries) };
  });
}

function checkOf(control: Control): Check<unknown> {
  switch (control.kind) {
    case 'slider': {
      const { min, max, allowsZero } = control;
      if (!allowsZero) return number(min, max);
      return mustBe(
        `0 or a number from ${min} to ${max}`,
        (value) => value === 0 || (typeof value === 'number' && value >= min && value <= max),
      );
    }
    case 'choice':
      return choice(...control.options.map(({ value }) => value));
    case 'switch':
      return flag;
  }
}
