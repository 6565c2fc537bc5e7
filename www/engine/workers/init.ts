import { SemisparseError } from '../../core/error.ts';
import { compileModule, forgetModule, type WasmSource } from '../../runtime/index.ts';
import instantiate from '../../wasm/kernel.js';

let loading: Promise<void> | undefined;
let ready = false;

/**
 * Loads the filter into this thread, for `smooth`. Later calls share the first one's result,
 * unless it failed.
 *
 * @param wasm The package's `kernel.wasm`, if it is not beside the package's scripts.
 */
export function init(wasm?: WasmSource): Promise<void> {
  loading ??= load(wasm).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function load(wasm?: WasmSource): Promise<void> {
  const module = await compileModule('kernel', wasm);
  try {
    await instantiate({ module_or_path: module });
  } catch (cause) {
    forgetModule('kernel');
    const message = `The module could not start. Is it this version's kernel.wasm? ${cause}`;
    throw new SemisparseError('load-failed', message, { cause });
  }
  ready = true;
}

/** @internal */
export function assertReady(): void {
  if (!ready) {
    throw new SemisparseError('not-initialized', 'Call `await init()` before `smooth`.');
  }
}
