// What each use of the package downloads.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** Gzipped bytes. The tests hold what a browser really fetches to these. */
export const BUDGETS = { smooth: 115_000, firstPaint: 100_000 };

/**
 * @param {string} directory
 * @param {string[]} names
 */
export function measure(directory, names) {
  const files = names.map((name) => readFileSync(join(directory, name)));
  return {
    raw: files.reduce((sum, file) => sum + file.length, 0),
    gzipped: files.reduce((sum, file) => sum + gzipSync(file).length, 0),
  };
}

/**
 * @param {string} directory
 * @param {import('rolldown').OutputChunk[]} chunks
 */
export function printSizes(directory, chunks) {
  /** @param {string} entry */
  function withImports(entry) {
    const names = new Set([entry]);
    for (const name of names) {
      const imports = chunks.find(({ fileName }) => fileName === name)?.imports ?? [];
      for (const imported of imports) names.add(imported);
    }
    return [...names];
  }

  /** @type {[label: string, files: string[], budget?: number][]} */
  const uses = [
    ['init and smooth', [...withImports('index.js'), 'smooth.wasm'], BUDGETS.smooth],
    ["The editor's first paint", withImports('editor.js'), BUDGETS.firstPaint],
    ['Filtering in workers', ['engine-worker.js', 'kernel.wasm']],
    ['Opening and saving files', ['codec-worker.js', 'codec.wasm']],
    ['Opening HEIC', ['libheif.js']],
    ['Saving lossy WebP', ['libwebp.js', 'libwebp.wasm']],
  ];
  const kB = (/** @type {number} */ bytes) => `${(bytes / 1000).toFixed(1)} kB`;
  const rows = uses.map(([label, files, budget]) => {
    const { raw, gzipped } = measure(directory, files);
    const verdict = budget ? `${gzipped > budget ? 'OVER' : 'within'} ${budget / 1000} kB` : '';
    return [label, kB(raw), kB(gzipped), verdict];
  });
  for (const [label = '', ...cells] of [['', 'raw', 'gzipped', 'budget'], ...rows]) {
    console.log(label.padEnd(26) + cells.map((cell) => cell.padStart(15)).join(''));
  }
}
