import { SemisparseError } from '../core/error.ts';
import { type FilterCalls, filters } from '../runtime/filters.ts';
import { Instance } from '../runtime/instance.ts';
import type { WasmSource } from '../runtime/wasm-source.ts';
import * as kernel from '../wasm/kernel.js';
import * as filter from '../wasm/smooth.js';

let loading: Promise<void> | undefined;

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
  if (filters.size > 0) return;
  if (wasm !== undefined && wasm !== null) return loadKernel(wasm);
  // A host may have copied only `kernel.wasm`, which was all that earlier versions needed.
  await loadFilter().catch((error: unknown) => loadKernel().catch(() => Promise.reject(error)));
}

/** The filter without the effects: a third of the download of the kernel, which has both. */
async function loadFilter(): Promise<void> {
  const instance = new Instance('smooth', filter.default, filter.__wbg_reset_state);
  await instance.load();
  filters.set(instance, { smooth: filter.smooth, smoothImageData: filter.smoothImageData });
}

async function loadKernel(wasm?: WasmSource): Promise<void> {
  const instance = new Instance('kernel', kernel.default, kernel.__wbg_reset_state);
  await instance.load(wasm);
  filters.set(instance, { smooth: kernel.smooth, smoothImageData: kernel.smoothImageData });
}

/** @internal Calls `smooth` in whichever module was loaded first. */
export function withFilter<Result>(work: (calls: FilterCalls) => Result): Result {
  for (const [instance, calls] of filters) return instance.call(() => work(calls));
  throw new SemisparseError('not-initialized', 'Call `await init()` before `smooth`.');
}
