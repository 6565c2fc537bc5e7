import { SemisparseError } from '../core/error.ts';
import { kernel } from '../engine/workers/kernel-instance.ts';
import { Instance } from '../runtime/index.ts';
import type { WasmSource } from '../runtime/wasm-source.ts';
import * as kernelGlue from '../wasm/kernel.js';
import instantiate, { __wbg_reset_state, smooth, smoothImageData } from '../wasm/smooth.js';

/** The filter without the effects: half the download of the kernel, which has both. */
const filter = /* @__PURE__ */ new Instance('smooth', instantiate, __wbg_reset_state);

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
  if (kernel.isReady || (wasm !== undefined && wasm !== null)) return kernel.load(wasm);
  // A host may have copied only `kernel.wasm`, which was all that earlier versions needed.
  await filter.load().catch((error: unknown) => kernel.load().catch(() => Promise.reject(error)));
}

/** @internal Calls `smooth` in whichever module is loaded. */
export function withFilter<Result>(
  work: (calls: { smooth: typeof smooth; smoothImageData: typeof smoothImageData }) => Result,
): Result {
  if (filter.isReady) return filter.call(() => work({ smooth, smoothImageData }));
  if (kernel.isReady) {
    return kernel.call(() =>
      work({ smooth: kernelGlue.smooth, smoothImageData: kernelGlue.smoothImageData }),
    );
  }
  throw new SemisparseError('not-initialized', 'Call `await init()` before `smooth`.');
}
