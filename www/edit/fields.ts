// Checks of the JSON that an edit is made of. Each gives a copy, or names the path of the fault.
import { SemisparseError } from '../core/error.ts';
import { mismatch, oneOf, quote } from '../core/mismatch.ts';

export type Check<Value> = (value: unknown, path: string) => Value;

/** A check for each field of `Type`. */
export type Checks<Type> = { [Key in keyof Type]-?: Check<Type[Key]> };

export function refusal(path: string, expected: string, found: unknown): SemisparseError {
  return mismatch(path, expected, found, 'invalid-settings');
}

export function fault(message: string): SemisparseError {
  return new SemisparseError('invalid-settings', message);
}

export function number(min: number, max: number): Check<number> {
  return (value, path) => {
    if (typeof value === 'number' && value >= min && value <= max) return value;
    throw refusal(path, `a number from ${min} to ${max}`, value);
  };
}

export function positive(max: number): Check<number> {
  return (value, path) => {
    if (typeof value === 'number' && value > 0 && value <= max) return value;
    throw refusal(path, `a number above 0 and up to ${max}`, value);
  };
}

export const fraction: Check<number> = /* @__PURE__ */ number(0, 1);

export const flag: Check<boolean> = (value, path) => {
  if (typeof value === 'boolean') return value;
  throw refusal(path, 'true or false', value);
};

export function choice<const Value>(...values: Value[]): Check<Value> {
  return (value, path) => {
    if (values.includes(value as Value)) return value as Value;
    throw refusal(path, values.length > 1 ? oneOf(values) : quote(values[0]), value);
  };
}

export function optional<Value>(check: Check<Value>): Check<Value | undefined> {
  return (value, path) => (value === undefined ? undefined : check(value, path));
}

export function list<Item>(check: Check<Item>): Check<Item[]> {
  return (value, path) => {
    if (!Array.isArray(value)) throw refusal(path, 'a list', value);
    // Unlike `map`, this visits the holes of a sparse array.
    return Array.from(value, (item, index) => check(item, `${path}[${index}]`));
  };
}

export function tuple<Items extends unknown[]>(
  ...checks: { [Index in keyof Items]: Check<Items[Index]> }
): Check<Items> {
  const expected = `a list of ${checks.length} numbers`;
  return (value, path) => {
    if (!Array.isArray(value)) throw refusal(path, expected, value);
    if (value.length !== checks.length) {
      throw fault(`${path} must be ${expected}, but has ${value.length}.`);
    }
    return checks.map((check, index) => check(value[index], `${path}[${index}]`)) as Items;
  };
}

export const object: Check<Record<string, unknown>> = (value, path) => {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return { ...value };
  throw refusal(path, 'an object', value);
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
