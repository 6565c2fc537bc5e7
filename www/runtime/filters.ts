import type { smooth, smoothImageData } from '../wasm/smooth.js';
import type { Instance } from './instance.ts';

export interface FilterCalls {
  smooth: typeof smooth;
  smoothImageData: typeof smoothImageData;
}

/** The instances that are loaded in this thread, by `init` or by the engine. Each has the filter. */
export const filters = /* @__PURE__ */ new Map<Instance, FilterCalls>();
