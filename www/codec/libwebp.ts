// Lossy WebP. libwebp is fetched only when such a file is asked for.
import { defaultOptions } from '@jsquash/webp/meta.js';
import { SemisparseError } from '../core/error.ts';
import { ASSET_ADVICE } from '../runtime/advice.ts';
import { importLibrary } from '../runtime/library.ts';

export interface LibwebpSource {
  url: string;
  module: WebAssembly.Module;
}

interface Libwebp {
  encode(rgba: Uint8Array, width: number, height: number, options: object): Uint8Array | null;
}

/** Makes a file without metadata, or returns null for want of memory. */
type Encoder = (
  rgba: Uint8Array,
  width: number,
  height: number,
  quality: number,
) => Uint8Array | null;

/**
 * WebP has 512 kB for the modes of all blocks. libwebp's thorough methods start again each time
 * they overflow that, which takes minutes on a large photo. Its quick ones ration the space.
 */
const THOROUGH_PIXELS = 24e6;

/** A new instance each time, so that its memory goes when the file is done. */
export async function loadLibwebp({ url, module }: LibwebpSource): Promise<Encoder> {
  try {
    const create = await importLibrary<Libwebp>('libwebp', url);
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
    return (rgba, width, height, quality) => {
      const effort = width * height > THOROUGH_PIXELS ? { method: 2 } : {};
      return libwebp.encode(rgba, width, height, { ...defaultOptions, ...effort, quality });
    };
  } catch (cause) {
    const message = `The WebP encoder could not be loaded from ${url}. ${ASSET_ADVICE}`;
    throw new SemisparseError('load-failed', message, { cause });
  }
}
