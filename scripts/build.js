// npm run build -- [--quick] [--no-wasm]: writes dist/package and dist/site.
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { bundle } from './bundle.js';
import { root, run } from './command.js';
import { buildWasm } from './wasm.js';

const { values } = parseArgs({
  options: { quick: { type: 'boolean' }, 'no-wasm': { type: 'boolean' } },
});
const minify = !values.quick;

if (!values['no-wasm']) {
  const hasCodec = existsSync(join(root, 'crates/codec-bindings'));
  await buildWasm(hasCodec ? ['kernel', 'codec'] : ['kernel'], { quick: values.quick });
}
rmSync(join(root, 'dist'), { recursive: true, force: true });

const entries = { index: 'www/api/index.ts', editor: 'www/editor/index.ts' };
await bundle(entries, join(root, 'dist/package'), { minify });
await run([process.execPath, 'node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json']);

const site = join(root, 'dist/site');
if (existsSync(join(root, 'www/editor/page.ts'))) {
  await bundle({ ...entries, site: 'www/site/main.ts' }, site, { minify });
  cpSync(join(root, 'index.html'), join(site, 'index.html'));
  cpSync(join(root, 'www/site/site.css'), join(site, 'site.css'));
}
