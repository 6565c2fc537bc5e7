import { SemisparseError } from './error.ts';

/** What the options of every asynchronous call have in common. */
export function checkOptions(options: { signal?: AbortSignal | undefined }): void {
  if (typeof options !== 'object' || options === null) {
    throw new SemisparseError('invalid-argument', 'options must be an object.');
  }
  if (options.signal !== undefined && typeof options.signal?.addEventListener !== 'function') {
    throw new SemisparseError('invalid-argument', 'options.signal must be an AbortSignal.');
  }
}
