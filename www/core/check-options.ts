import { mismatch } from './mismatch.ts';

/** What the options of every asynchronous call have in common. */
export function checkOptions(options: { signal?: AbortSignal | undefined }): void {
  if (typeof options !== 'object' || options === null) {
    throw mismatch('options', 'an object', options);
  }
  if (options.signal !== undefined && typeof options.signal?.addEventListener !== 'function') {
    throw mismatch('options.signal', 'an AbortSignal', options.signal);
  }
}
