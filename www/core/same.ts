/** Whether two pieces of JSON are equal. Parts that they share cost nothing. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || hasSameFields(a, b, isSame);
}

/** `known`, if it has the very fields of `fresh`, so that identity tells what has changed. */
export function reuse<Value>(fresh: Value, known: Value | undefined): Value {
  return hasSameFields(fresh, known, Object.is) ? (known as Value) : fresh;
}

function hasSameFields(a: unknown, b: unknown, same: (a: unknown, b: unknown) => boolean): boolean {
  if (!isCompound(a) || !isCompound(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => same(a[key], b[key]));
}

function isCompound(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
