// Which words an edit may use in a version of the stored formats.
import type { Edit } from '../edit/index.ts';

/** Whether a field may have a value. */
export type Rule = (value: unknown) => boolean;
export type Rules = Readonly<Record<string, Rule>>;

export interface Words {
  /** For each effect, its settings. */
  effects: Readonly<Record<string, Rules>>;
  /** For each kind of shape, its fields other than `kind` and `mode`. */
  shapes: Readonly<Record<string, readonly string[]>>;
  frame: readonly string[];
}

export function range(min: number, max: number): Rule {
  return (value) => typeof value === 'number' && value >= min && value <= max;
}

export function among(...values: unknown[]): Rule {
  return (value) => values.includes(value);
}

export function zeroOr(rule: Rule): Rule {
  return (value) => value === 0 || rule(value);
}

/** A step that names no effect may use the settings of any. */
export function usesOnly(words: Words, { steps, frame = {} }: Edit): boolean {
  const fits = steps.every(({ effect, amount, enabled, mask = [], ...settings }) => {
    const tables = effect ? [words.effects[effect]] : Object.values(words.effects);
    return (
      tables.every(Boolean) &&
      Object.entries(settings).every(([key, value]) =>
        tables.some((rules) => rules[key]?.(value)),
      ) &&
      mask.every(
        ({ kind, mode, ...fields }) =>
          kind in words.shapes &&
          Object.keys(fields).every((key) => words.shapes[kind].includes(key)),
      )
    );
  });
  return fits && Object.keys(frame).every((key) => words.frame.includes(key));
}
