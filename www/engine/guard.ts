import { type ErrorCode, SemisparseError } from '../core/error.ts';

/** Calls into the kernel, and turns its refusals and traps into the package's own errors. */
export function guard<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    if (cause instanceof WebAssembly.RuntimeError) {
      const message = `The filter stopped, most likely for lack of memory (${cause.message}).`;
      throw new SemisparseError('worker-failed', message, { cause });
    }
    if (cause instanceof Error && cause.name === 'KernelRefusal' && 'code' in cause) {
      throw new SemisparseError(cause.code as ErrorCode, cause.message);
    }
    throw cause;
  }
}
