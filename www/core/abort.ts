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

/** Hundreds of cells wait on one signal, and Node warns of a leak at its eleventh listener. */
const waiting = /* @__PURE__ */ new WeakMap<AbortSignal, Set<() => void>>();

function abortAll({ target }: Event): void {
  for (const abort of waiting.get(target as AbortSignal) ?? []) abort();
}

/** Stops waiting for `work` on abort. The work itself may be wanted by others, and goes on. */
export function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(abortError(signal));
    if (signal.aborted) abort();
    const aborts = waiting.get(signal) ?? new Set();
    waiting.set(signal, aborts.add(abort));
    signal.addEventListener('abort', abortAll);
    work.then(resolve, reject).finally(() => {
      aborts.delete(abort);
      if (aborts.size === 0) signal.removeEventListener('abort', abortAll);
    });
  });
}
