import { SemisparseError } from './error.ts';

export function abortError(signal?: AbortSignal): SemisparseError {
  return new SemisparseError('aborted', 'The work was cancelled.', { cause: signal?.reason });
}

export function throwIfAborted(signal?: AbortSignal): void {
  if (signal?.aborted) throw abortError(signal);
}

export function isAbort(error: unknown): boolean {
  return error instanceof SemisparseError && error.code === 'aborted';
}

/** Stops waiting for `work` on abort. The work itself may be wanted by others, and goes on. */
export function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(abortError(signal));
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}
