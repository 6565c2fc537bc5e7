// Where the package's other files are. Each is spelt `new URL('./name', import.meta.url)`, the one
// form that browsers, Node and bundlers all understand, and the build puts them beside the script.

export type ModuleName = keyof typeof MODULES;
export type WorkerName = keyof typeof WORKERS;

const MODULES = {
  kernel: () => new URL('./kernel.wasm', import.meta.url),
  codec: () => new URL('./codec.wasm', import.meta.url),
  libwebp: () => new URL('./libwebp.wasm', import.meta.url),
};

const WORKERS = {
  engine: () => new URL('./engine-worker.js', import.meta.url),
  codec: () => new URL('./codec-worker.js', import.meta.url),
};

export function moduleUrl(name: ModuleName): URL {
  return locate(MODULES[name]());
}

export function workerUrl(name: WorkerName): URL {
  return locate(WORKERS[name]());
}

/** libwebp's script, which only a lossy WebP needs. */
export function webpEncoderUrl(): string {
  return locate(new URL('./libwebp.js', import.meta.url)).href;
}

/** libheif, which stays a file of its own for its size and its licence. */
export function heifDecoderUrl(): string {
  return locate(new URL('./libheif.js', import.meta.url)).href;
}

/** Before version 8, Vite's dev server moves the scripts to its cache and leaves the rest behind. */
function locate(url: URL): URL {
  return new URL(url.href.replace('/.vite/deps/', '/semisparse/dist/package/'));
}
