// Checks of what a caller passes. Each gives the value or a copy, or names the path of the fault.
import { SemisparseError } from './error.ts';
import { mismatch, oneOf, quote } from './mismatch.ts';

export type Check<Value> = (value: unknown, path: string) => Value;

/** A check for each field of `Type`. */
export type Checks<Type> = { [Key in keyof Type]-?: Check<Type[Key]> };

export function fault(message: string): SemisparseError {
  return new SemisparseError('invalid-argument', message);
}

/** Runs checks whose faults lie in an edit or in settings, and have the code for those. */
export function asSettings<Value>(check: () => Value): Value {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof SemisparseError) || error.code !== 'invalid-argument') throw error;
    throw new SemisparseError('invalid-settings', error.message);
  }
}

/** A check from what a value must be, in words and as a test. */
export function mustBe<Value>(expected: string, holds: (value: unknown) => boolean): Check<Value> {
  return (value, path) => {
    if (holds(value)) return value as Value;
    throw mismatch(path, expected, value);
  };
}

export function number(min: number, max: number): Check<number> {
  const expected = `a number from ${min} to ${max}`;
  return mustBe(expected, (value) => typeof value === 'number' && value >= min && value <= max);
}

export function positive(max: number): Check<number> {
  const expected = `a number above 0 and up to ${max}`;
  return mustBe(expected, (value) => typeof value === 'number' && value > 0 && value <= max);
}

export const fraction = /* @__PURE__ */ number(0, 1);

export const pixelCount = /* @__PURE__ */ mustBe<number>(
  'a whole number from 1 up',
  (value) => Number.isSafeInteger(value) && (value as number) >= 1,
);

export const flag = /* @__PURE__ */ mustBe<boolean>(
  'true or false',
  (value) => typeof value === 'boolean',
);

export const callback = /* @__PURE__ */ mustBe(
  'a function',
  (value) => typeof value === 'function',
);

export function choice<const Value>(...values: Value[]): Check<Value> {
  const expected = values.length > 1 ? oneOf(values) : quote(values[0]);
  return mustBe(expected, (value) => values.includes(value as Value));
}

export function optional<Value>(check: Check<Value>): Check<Value | undefined> {
  return (value, path) => (value === undefined ? undefined : check(value, path));
}

export function list<Item>(check: Check<Item>): Check<Item[]> {
  return (value, path) => {
    if (!Array.isArray(value)) throw mismatch(path, 'a list', value);
    // Unlike `map`, this visits the holes of a sparse array.
    return Array.from(value, (item, index) => check(item, `${path}[${index}]`));
  };
}

export function tuple<Items extends unknown[]>(
  ...checks: { [Index in keyof Items]: Check<Items[Index]> }
): Check<Items> {
  const expected = `a list of ${checks.length} numbers`;
  return (value, path) => {
    if (!Array.isArray(value)) throw mismatch(path, expected, value);
    if (value.length !== checks.length) {
      throw fault(`${path} must be ${expected}, but has ${value.length}.`);
    }
    return checks.map((check, index) => check(value[index], `${path}[${index}]`)) as Items;
  };
}

export const object: Check<Record<string, unknown>> = (value, path) => {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return { ...value };
  throw mismatch(path, 'an object', value);
};

/** An object with these fields and no others. The copy leaves out those that are undefined. */
export function record<Type>(checks: Checks<Type>): Check<Type> {
  return (value, path) => {
    const fields = object(value, path || 'An edit');
    const stray = Object.keys(fields).find((name) => !Object.hasOwn(checks, name));
    if (stray !== undefined) {
      throw fault(`${path || 'An edit'} has no field called ${quote(stray)}.`);
    }
    const entries = Object.entries<Check<unknown>>(checks).map(([name, check]) => [
      name,
      check(fields[name], path ? `${path}.${name}` : name),
    ]);
    return Object.fromEntries(entries.filter(([, field]) => field !== undefined));
  };
}
