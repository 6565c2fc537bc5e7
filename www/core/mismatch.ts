// How every check of an argument or a setting words its refusal.
import { type ErrorCode, SemisparseError } from './error.ts';

const MAX_QUOTED_LENGTH = 40;

/** An error that says what `name` must be, and what it was. */
export function mismatch(
  name: string,
  expected: string,
  found: unknown,
  code: ErrorCode = 'invalid-argument',
): SemisparseError {
  return new SemisparseError(code, `${name} must be ${expected}, not ${quote(found)}.`);
}

export function oneOf(values: readonly unknown[]): string {
  return `one of ${values.map(quote).join(', ')}`;
}

/** A value from anywhere, short enough for a message. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    const cut = value.length > MAX_QUOTED_LENGTH ? '…' : '';
    return JSON.stringify(value.slice(0, MAX_QUOTED_LENGTH) + cut);
  }
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'bigint') return 'a bigint';
  if (ArrayBuffer.isView(value)) return `a ${value[Symbol.toStringTag as never]}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
