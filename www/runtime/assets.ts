// Where the package's other files are. Each is spelt `new URL('./name', import.meta.url)`, the one
// form that browsers, Node and bundlers all understand, and the build puts them beside the script.

export type ModuleName = 'kernel' | 'codec';
export type WorkerName = 'engine' | 'codec';

export function moduleUrl(name: ModuleName): URL {
  return locate(
    name === 'kernel'
      ? new URL('./kernel.wasm', import.meta.url)
      : new URL('./codec.wasm', import.meta.url),
  );
}

export function workerUrl(name: WorkerName): URL {
  return locate(
    name === 'engine'
      ? new URL('./engine-worker.js', import.meta.url)
      : new URL('./codec-worker.js', import.meta.url),
  );
}

/** libheif, which stays a file of its own for its size and its licence. */
export function heifDecoderUrl(): string {
  return locate(new URL('./libheif.js', import.meta.url)).href;
}

/** Before version 8, Vite's dev server moves the scripts to its cache and leaves the rest behind. */
function locate(url: URL): URL {
  return new URL(url.href.replace('/.vite/deps/', '/semisparse/dist/package/'));
}
