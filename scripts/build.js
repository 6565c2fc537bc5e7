// npm run build -- [--quick] [--no-wasm]: writes dist/package and dist/site.
import { parseArgs } from 'node:util';
import { installDependencies } from './dependencies.js';
import { buildWasm } from './wasm.js';

const { values } = parseArgs({
  options: { quick: { type: 'boolean' }, 'no-wasm': { type: 'boolean' } },
});
const { quick = false } = values;

await installDependencies();
if (!values['no-wasm']) await buildWasm(['smooth', 'kernel', 'codec'], { quick });

// These need node_modules, which a fresh clone has only now.
const { buildPackage } = await import('./package.js');
const { buildSite } = await import('./site.js');
await Promise.all([buildPackage({ minify: !quick }), buildSite({ minify: !quick })]);
