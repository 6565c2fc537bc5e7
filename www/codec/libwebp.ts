// Lossy WebP. libwebp is fetched only when such a file is asked for.
import { defaultOptions } from '@jsquash/webp/meta.js';
import { SemisparseError } from '../api/error.ts';

export interface LibwebpSource {
  url: string;
  module: WebAssembly.Module;
}

/** Makes a file without metadata, or returns null for want of memory. */
type Encoder = (
  rgba: Uint8Array,
  width: number,
  height: number,
  quality: number,
) => Uint8Array | null;

/** A new instance each time, so that its memory goes when the file is done. */
export async function loadLibwebp({ url, module }: LibwebpSource): Promise<Encoder> {
  try {
    const { default: create } = await import(/* @vite-ignore */ /* webpackIgnore: true */ url);
    const libwebp = await create({
      locateFile: () => url,
      instantiateWasm(
        imports: WebAssembly.Imports,
        start: (instance: WebAssembly.Instance) => void,
      ) {
        const instance = new WebAssembly.Instance(module, imports);
        start(instance);
        return instance.exports;
      },
    });
    return (rgba, width, height, quality) =>
      libwebp.encode(rgba, width, height, { ...defaultOptions, quality });
  } catch (cause) {
    const message = `The WebP encoder could not be loaded from ${url}.`;
    throw new SemisparseError('load-failed', message, { cause });
  }
}
