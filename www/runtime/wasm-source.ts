import type { HostWasmModule } from '../core/host-types.ts';

/** A WebAssembly module, its bytes, or where to get them. */
export type WasmSource =
  HostWasmModule | ArrayBuffer | ArrayBufferView | URL | string | Response | PromiseLike<Response>;
