// Types of the DOM library, for declarations that must also compile without it.

/** `ImageData`, where there is such a thing. */
export type HostImageData = typeof globalThis extends { ImageData: { prototype: infer Type } }
  ? Type
  : never;

/** `WebAssembly.Module`, which Node has and its types lack. */
export type HostWasmModule = typeof globalThis extends {
  WebAssembly: { Module: { prototype: infer Type } };
}
  ? Type
  : object;
