// From a URL or bytes to a compiled module, with an explanation for each way in which hosts fail.
import { messageOf, SemisparseError } from '../core/error.ts';
import { mismatch } from '../core/mismatch.ts';
import { ASSET_ADVICE } from './advice.ts';
import { findAsset } from './assets.ts';
import type { WasmSource } from './wasm-source.ts';

type ModuleName = 'smooth' | 'kernel' | 'codec' | 'libwebp';

/** The magic number and version: all that an empty module holds. */
const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
/** A type section that declares one function type, `() -> v128`. */
const VECTOR_TYPE = [1, 5, 1, 0x60, 0, 1, 0x7b];

const modules = new Map<ModuleName, Promise<WebAssembly.Module>>();

/**
 * Compiles a module once for this thread, from `source` or else from the package's own file.
 * A failure is not remembered, so a call after the network is back succeeds.
 */
export function compileModule(name: ModuleName, source?: WasmSource): Promise<WebAssembly.Module> {
  let module = modules.get(name);
  if (!module) {
    module = compile(name, source);
    modules.set(name, module);
    module.catch(() => forgetModule(name));
  }
  return module;
}

/** Drops a module that compiled but turned out to be the wrong one. */
export function forgetModule(name: ModuleName): void {
  modules.delete(name);
}

async function compile(name: ModuleName, given?: WasmSource): Promise<WebAssembly.Module> {
  assertSupported();
  const source = given ?? (await findAsset(`${name}.wasm`));
  if (source instanceof WebAssembly.Module) return source;

  // Not compileStreaming: it refuses hosts that send the wrong MIME type, and it would leave no
  // bytes from which to tell what came instead.
  const advice = source === given ? '' : ` ${ASSET_ADVICE}`;
  const { bytes, origin } = await read(source, advice);
  if (!HEADER.every((byte, index) => bytes[index] === byte)) throw notWasm(bytes, origin, advice);
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    const message = (await isBlocked())
      ? "This page's Content Security Policy blocks WebAssembly. Add 'wasm-unsafe-eval' to its script-src."
      : `${origin} is damaged, or too new for this browser: ${cause}`;
    throw new SemisparseError('load-failed', message, { cause });
  }
}

function assertSupported(): void {
  const probe = new Uint8Array([...HEADER, ...VECTOR_TYPE]);
  if (typeof WebAssembly === 'object' && WebAssembly.validate(probe)) return;
  throw new SemisparseError(
    'unsupported-browser',
    'This browser cannot run WebAssembly with SIMD, which Semisparse needs. Use a current Chrome, ' +
      'Edge, Firefox or Safari, with WebAssembly switched on.',
  );
}

/** Only a policy can make an empty module fail. Its message differs from browser to browser. */
function isBlocked(): Promise<boolean> {
  return WebAssembly.compile(new Uint8Array(HEADER)).then(
    () => false,
    () => true,
  );
}

function notWasm(bytes: Uint8Array, origin: string, advice: string): SemisparseError {
  const isHtml = /^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 256)));
  const message = isHtml
    ? `${origin} is an HTML page, not WebAssembly. The file is probably missing from the server, ` +
      'which sent a fallback page.'
    : `${origin} is not WebAssembly.`;
  return new SemisparseError('load-failed', message + advice);
}

/** The bytes, and what to call them in a message. */
async function read(
  source: WasmSource,
  advice: string,
): Promise<{ bytes: Uint8Array<ArrayBuffer>; origin: string }> {
  if (source instanceof ArrayBuffer || ArrayBuffer.isView(source)) {
    const bytes = ArrayBuffer.isView(source)
      ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
      : new Uint8Array(source);
    return { bytes: bytes.slice(), origin: 'The given buffer' };
  }

  const isUrl = typeof source === 'string' || source instanceof URL;
  let origin = isUrl ? String(source) : 'The given response';
  try {
    const response = await (isUrl ? request(String(source)) : source);
    if (response instanceof Response) {
      origin = response.url || origin;
      if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
      return { bytes: new Uint8Array(await response.arrayBuffer()), origin };
    }
  } catch (cause) {
    const reason = messageOf(cause);
    // Browsers hide from scripts which of these it was.
    const hint = cause instanceof TypeError ? ' Check the network, CORS and connect-src.' : '';
    const message = `${origin} could not be loaded: ${reason}.${hint}${advice}`;
    throw new SemisparseError('load-failed', message, { cause });
  }
  throw mismatch('wasm', 'a WebAssembly.Module, its bytes, a URL or a Response', source);
}

/** `fetch`, and in Node `file:` URLs too. There is no import of node:fs for bundlers to trip on. */
async function request(url: string): Promise<Response> {
  if (!url.startsWith('file:') || !globalThis.process?.versions?.node) return fetch(url);
  if (!globalThis.process.getBuiltinModule) throw new Error('Node 20.16+ or 22.3+ is needed');
  const { readFile } = globalThis.process.getBuiltinModule('node:fs/promises');
  return new Response(await readFile(new URL(url)));
}
