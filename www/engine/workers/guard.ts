import { type ErrorCode, SemisparseError } from '../../core/error.ts';
import { __wbg_reset_state } from '../../wasm/kernel.js';

/** A caller's `onProgress` may call into the kernel, from inside it. */
let depth = 0;
let hasTrapped = false;

/** Calls into the kernel, and turns its refusals and traps into the package's own errors. */
export function guard<Result>(call: () => Result): Result {
  depth++;
  try {
    return call();
  } catch (cause) {
    if (cause instanceof WebAssembly.RuntimeError) {
      hasTrapped = true;
      const message = `The filter stopped, most likely for lack of memory (${cause.message}).`;
      throw new SemisparseError('worker-failed', message, { cause });
    }
    if (cause instanceof Error && cause.name === 'KernelRefusal' && 'code' in cause) {
      throw new SemisparseError(cause.code as ErrorCode, cause.message);
    }
    throw cause;
  } finally {
    // A trap leaves the kernel's stack and heap half changed, so a new one takes its place.
    if (--depth === 0 && hasTrapped) {
      hasTrapped = false;
      __wbg_reset_state();
    }
  }
}
