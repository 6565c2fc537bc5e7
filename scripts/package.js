// dist/package: what `npm pack` ships.
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'rolldown';
import { bundle, ENTRIES } from './bundle.js';
import { root, run } from './command.js';
import { listFiles } from './fingerprint.js';
import { writeLicences } from './licences.js';
import { printSizes } from './sizes.js';

const PACKAGE = join(root, 'dist/package');

/** @param {{ minify: boolean }} options */
export async function buildPackage(options) {
  rmSync(PACKAGE, { recursive: true, force: true });
  const [chunks] = await Promise.all([
    bundle(ENTRIES, PACKAGE, options),
    writeCommand(options),
    writeReact(),
    writeTypes(),
  ]);
  writeFileSync(
    join(PACKAGE, 'editor-server.js'),
    '// A server has no custom elements, so there "semisparse/editor" does nothing.\nexport {};\n',
  );
  writeLicences(PACKAGE, chunks);
  printSizes(PACKAGE, chunks);
}

/**
 * One file with its own copy of the scripts, so that it adds no chunk to what a page fetches.
 * @param {{ minify: boolean }} options
 */
async function writeCommand({ minify }) {
  const file = join(PACKAGE, 'cli.js');
  await build({
    cwd: root,
    input: 'www/cli/main.ts',
    platform: 'node',
    // jsonc-parser's `main` is a UMD file, which cannot be bundled.
    resolve: { mainFields: ['module', 'main'] },
    output: {
      file,
      format: 'esm',
      minify,
      codeSplitting: false,
      comments: { legal: false },
      postBanner: '#!/usr/bin/env node',
    },
  });
  chmodSync(file, 0o755);
}

/** It imports the element by name, so that a server gets the version that does nothing. */
function writeReact() {
  const element = { id: 'semisparse/editor', external: true };
  return build({
    input: join(root, 'www/react/index.ts'),
    external: 'react',
    plugins: [
      { name: 'element', resolveId: (id) => (id === '../editor/index.ts' ? element : null) },
    ],
    output: { file: join(PACKAGE, 'react.js'), format: 'esm', postBanner: "'use client';" },
  });
}

/** Ships the declarations that the entries lead to, and not those of the internals. */
async function writeTypes() {
  await run([process.execPath, 'node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json']);

  const types = join(PACKAGE, 'types');
  const reached = new Set(
    ['api', 'editor', 'react'].map((name) => join(types, name, 'index.d.ts')),
  );
  for (const path of reached) {
    // An import for its effect alone, such as defining an element, says nothing about types.
    const text = readFileSync(path, 'utf8').replace(/^import ['"].*\n/gm, '');
    for (const [, name] of text.matchAll(/['"](\.[^'"]+)\.ts['"]/g)) {
      reached.add(join(dirname(path), `${name}.d.ts`));
    }
    // TypeScript before version 5 cannot follow a `.ts` extension.
    writeFileSync(path, text.replace(/(['"]\.[^'"]+)\.ts(['"])/g, '$1.js$2'));
  }
  for (const name of listFiles(types)) {
    if (!reached.has(join(types, name))) rmSync(join(types, name));
  }
}
