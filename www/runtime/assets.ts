// Where the package's other files are.
import { SemisparseError } from '../core/error.ts';
import { mismatch } from '../core/mismatch.ts';
import { ASSET_ADVICE } from './advice.ts';

/**
 * Each is spelt `new URL('./name', import.meta.url)`, the one form that browsers, Node and most
 * bundlers understand. The build puts them beside the script.
 */
const ASSETS = {
  'smooth.wasm': () => new URL('./smooth.wasm', import.meta.url),
  'kernel.wasm': () => new URL('./kernel.wasm', import.meta.url),
  'codec.wasm': () => new URL('./codec.wasm', import.meta.url),
  'libwebp.wasm': () => new URL('./libwebp.wasm', import.meta.url),
  'engine-worker.js': () => new URL('./engine-worker.js', import.meta.url),
  'codec-worker.js': () => new URL('./codec-worker.js', import.meta.url),
  'libwebp.js': () => new URL('./libwebp.js', import.meta.url),
  'libheif.js': () => new URL('./libheif.js', import.meta.url),
};

let folder: URL | undefined;

/**
 * Says where a copy of the package's `dist/package` folder is, for a bundler that copies no assets,
 * such as esbuild. Call it before anything loads, once in each thread that imports the package.
 *
 * @param path An address, which may be relative to the page. In Node, a path or a `file:` URL.
 */
export function setAssetPath(path: string | URL): void {
  const url = path instanceof URL || typeof path === 'string' ? toFolder(path) : undefined;
  if (!url) throw mismatch('path', 'the address of a folder', path);
  folder = url;
}

/** As `assetUrl`. The first file that a thread loads must be found by this. */
export async function findAsset(name: keyof typeof ASSETS): Promise<URL> {
  const url = assetUrl(name);
  // Before version 8, Vite's dev server moves the scripts to its cache and leaves the rest. Only it
  // knows where: in a workspace, that is outside the site.
  const [, base] = /^(http.*?\/)(@fs|node_modules)\/(.*\/)?\.vite\/deps\//.exec(url.href) ?? [];
  if (!base) return url;
  const answer = await fetch(`${base}@id/semisparse/kernel.wasm?import&url`).then(
    (response) => response.text(),
    () => '',
  );
  const [, path] = /^export default "(.*\/)kernel\.wasm/.exec(answer) ?? [];
  if (path) folder ??= new URL(path, base);
  return assetUrl(name);
}

export function assetUrl(name: keyof typeof ASSETS): URL {
  if (folder) return new URL(name, folder);
  try {
    // Next.js puts an object of its own in the URL's place, whose `href` is only a path.
    return new URL(ASSETS[name]().href, baseAddress());
  } catch (cause) {
    const message = `The bundler left no address for ${name}. ${ASSET_ADVICE}`;
    throw new SemisparseError('load-failed', message, { cause });
  }
}

function toFolder(path: string | URL): URL | undefined {
  const base = baseAddress();
  // A scheme has two letters or more, which tells it from a drive of Windows.
  const isFilePath = !base && typeof path === 'string' && !/^[a-z][\w+.-]+:/i.test(path);
  try {
    const url = isFilePath
      ? globalThis.process.getBuiltinModule('node:url').pathToFileURL(path)
      : new URL(path, base);
    url.pathname = url.pathname.replace(/\/?$/, '/');
    return new URL('.', url.href);
  } catch {
    return undefined;
  }
}

/** Nothing in Node. No path can be resolved against the address of a `blob:` worker. */
function baseAddress(): string | undefined {
  const { document, location } = globalThis as Partial<typeof globalThis>;
  return document?.baseURI ?? (location?.protocol === 'blob:' ? location.origin : location?.href);
}
