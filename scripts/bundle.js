// Turns www/ into a flat folder of plain ES modules that work as they are, or through a bundler.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { root } from './command.js';

export const ENTRIES = { index: 'www/api/index.ts', editor: 'www/editor/index.ts' };

/** The names on the left are those of www/runtime/assets.ts. */
const WORKERS = {
  'engine-worker.js': 'www/engine/worker.ts',
  'codec-worker.js': 'www/codec/worker.ts',
};
const ASSETS = {
  'kernel.wasm': 'www/wasm/kernel_bg.wasm',
  'codec.wasm': 'www/wasm/codec_bg.wasm',
  'libheif.js': 'node_modules/libheif-js/libheif-wasm/libheif-bundle.mjs',
  'libwebp.js': 'node_modules/@jsquash/webp/codec/enc/webp_enc_simd.js',
  'libwebp.wasm': 'node_modules/@jsquash/webp/codec/enc/webp_enc_simd.wasm',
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

  for (const [name, source] of Object.entries(ASSETS)) {
    cpSync(join(root, source), join(directory, name));
  }
  // A host's bundler copies a worker without following its imports, so each is a single file.
  const workers = Object.entries(WORKERS).map(([name, input]) =>
    build({
      ...common,
      input,
      output: { ...format, file: join(directory, name), codeSplitting: false },
    }),
  );
  const scripts = build({
    ...common,
    input: entries,
    output: { ...format, dir: directory, chunkFileNames: '[name]-[hash].js' },
  });
  const results = await Promise.all([scripts, ...workers]);
  return results.flatMap(({ output }) => output.filter((file) => file.type === 'chunk'));
}
