// Turns www/ into a flat folder of plain ES modules that work as they are, or through a bundler.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { root } from './command.js';

export const ENTRIES = { index: 'www/api/index.ts', editor: 'www/editor/index.ts' };

/** The names on the left are those of www/runtime/assets.ts. */
const WORKERS = {
  'engine-worker.js': 'www/engine/workers/worker.ts',
  'codec-worker.js': 'www/codec/worker.ts',
};
const LIBRARIES = {
  libheif: 'node_modules/libheif-js/libheif-wasm/libheif-bundle.mjs',
  libwebp: 'node_modules/@jsquash/webp/codec/enc/webp_enc_simd.js',
};
const MODULES = {
  'smooth.wasm': 'www/wasm/smooth_bg.wasm',
  'kernel.wasm': 'www/wasm/kernel_bg.wasm',
  'codec.wasm': 'www/wasm/codec_bg.wasm',
  'libwebp.wasm': 'node_modules/@jsquash/webp/codec/enc/webp_enc_simd.wasm',
};

/**
 * Replaces the API's presets by their value. As code they would bring every effect's controls.
 * @type {import('rolldown').Plugin}
 */
const presetsAsData = {
  name: 'presets-as-data',
  load: {
    filter: { id: /www.api.presets\.ts$/ },
    async handler(input) {
      const { output } = await build({ input, write: false });
      const { presets } = await import(
        `data:text/javascript,${encodeURIComponent(output[0].code)}`
      );
      return `export const presets = ${JSON.stringify(presets)};`;
    },
  },
};

/**
 * Gives `init` a copy of the kernel's glue, of which only the filter's part is kept. The engine's is
 * too large for the entry, and to share with it.
 * @type {import('rolldown').Plugin}
 */
const glueForInit = {
  name: 'glue-for-init',
  resolveId: {
    filter: { id: /wasm.kernel\.js$/ },
    handler: (_, importer) => (/www.api.init\.ts$/.test(importer ?? '') ? '\0init-glue' : null),
  },
  load: {
    filter: { id: /^\0init-glue$/ },
    handler: () => readFileSync(join(root, 'www/wasm/kernel.js'), 'utf8'),
  },
};

/**
 * Writes the entries to a directory, with the workers and modules that they load at run time.
 * @param {Record<string, string>} entries Sources in the checkout, by output name without `.js`.
 * @param {string} directory
 * @param {{ minify?: boolean }} [options]
 * @returns {Promise<import('rolldown').OutputChunk[]>}
 */
export async function bundle(entries, directory, { minify = true } = {}) {
  /** @type {import('rolldown').InputOptions} */
  const common = { cwd: root, platform: 'browser', transform: { target: 'es2022' } };
  // The licences get a file of their own, in place of a comment for each module.
  const format = /** @type {const} */ ({ format: 'esm', minify, comments: { legal: false } });

  for (const [name, source] of Object.entries(MODULES)) {
    cpSync(join(root, source), join(directory, name));
  }
  // A host's bundler copies a worker without following its imports, so each is a single file.
  // The page sends it all that it needs, so it has no addresses for a bundler to trip on either.
  const workers = Object.entries(WORKERS).map(([name, input]) =>
    build({
      ...common,
      transform: { ...common.transform, define: { 'import.meta.url': 'undefined' } },
      input,
      output: { ...format, file: join(directory, name), codeSplitting: false },
    }),
  );
  // In a host's worker, Parcel loses a chunk of over 20 kB that an entry shares with a lazy one.
  const groups = [{ name: 'error', test: /www.(core.error|runtime.advice)\.ts$/ }];
  const scripts = build({
    ...common,
    input: entries,
    plugins: [presetsAsData, glueForInit],
    output: {
      ...format,
      dir: directory,
      chunkFileNames: '[name]-[hash].js',
      codeSplitting: { groups },
    },
  });
  const libraries = Object.entries(LIBRARIES).map(([name, input]) =>
    wrapLibrary(name, input, directory),
  );
  const [results] = await Promise.all([Promise.all([scripts, ...workers]), ...libraries]);
  return results.flatMap(({ output }) => output.filter((file) => file.type === 'chunk'));
}

/**
 * Writes a library as the script without imports or exports that www/runtime/library.ts expects.
 * @param {string} name
 * @param {string} input
 * @param {string} directory
 */
function wrapLibrary(name, input, directory) {
  // For any of these a host's bundler would look for a file or a polyfill. None is needed.
  const define = {
    'import.meta': '({})',
    __filename: 'undefined',
    Buffer: 'undefined',
    process: 'undefined',
    require: 'undefined',
  };
  return build({
    cwd: root,
    input,
    transform: { define },
    output: {
      file: join(directory, `${name}.js`),
      format: 'iife',
      name,
      minify: true,
      postFooter: `globalThis[Symbol.for('semisparse.${name}')] = ${name};`,
    },
  });
}
