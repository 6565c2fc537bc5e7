import { type ErrorCode, SemisparseError } from '../core/error.ts';
import { mismatch } from '../core/mismatch.ts';
import { compileModule, forgetModule } from './compile.ts';
import type { WasmSource } from './wasm-source.ts';

/** What `crates/smooth-bindings/src/refusal.rs` throws. */
interface Refusal extends Error {
  cause: { code: ErrorCode } | { expected: string; found: unknown };
}

/** One of the two modules that filter, in this thread. */
export class Instance {
  readonly #name: 'smooth' | 'kernel';
  readonly #instantiate: (options: { module_or_path: WebAssembly.Module }) => Promise<unknown>;
  readonly #reset: () => void;
  #loading: Promise<void> | undefined;
  /** A caller's `onProgress` may call into the module, from inside it. */
  #depth = 0;
  #hasTrapped = false;

  /** The functions are those of the module's generated glue. */
  constructor(
    name: 'smooth' | 'kernel',
    instantiate: (options: { module_or_path: WebAssembly.Module }) => Promise<unknown>,
    reset: () => void,
  ) {
    this.#name = name;
    this.#instantiate = instantiate;
    this.#reset = reset;
  }

  /** Later calls share the first one's result, unless it failed. */
  load(source?: WasmSource): Promise<void> {
    this.#loading ??= this.#start(source).catch((error: unknown) => {
      this.#loading = undefined;
      throw error;
    });
    return this.#loading;
  }

  /** Calls into the module, and turns its refusals and traps into the package's own errors. */
  call<Result>(work: () => Result): Result {
    this.#depth++;
    try {
      return work();
    } catch (cause) {
      if (!(cause instanceof WebAssembly.RuntimeError)) throw translate(cause);
      this.#hasTrapped = true;
      const message = `The filter stopped, most likely for lack of memory (${cause.message}).`;
      throw new SemisparseError('worker-failed', message, { cause });
    } finally {
      // A trap leaves the module's stack and heap half changed, so a new one takes its place.
      if (--this.#depth === 0 && this.#hasTrapped) {
        this.#hasTrapped = false;
        this.#reset();
      }
    }
  }

  async #start(source?: WasmSource): Promise<void> {
    const module = await compileModule(this.#name, source);
    try {
      await this.#instantiate({ module_or_path: module });
    } catch (cause) {
      forgetModule(this.#name);
      const message = `The module could not start. Is it this version's ${this.#name}.wasm? ${cause}`;
      throw new SemisparseError('load-failed', message, { cause });
    }
  }
}

function translate(error: unknown): unknown {
  if (!(error instanceof Error) || error.name !== 'KernelRefusal') return error;
  const { message, cause } = error as Refusal;
  return 'code' in cause
    ? new SemisparseError(cause.code, message)
    : mismatch(message, cause.expected, cause.found);
}
