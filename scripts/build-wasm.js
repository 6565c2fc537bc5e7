// npm run build:wasm -- [smooth] [kernel] [codec] [--quick] [--no-simd]
import { parseArgs } from 'node:util';
import { fail } from './command.js';
import { buildWasm, MODULES } from './wasm.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' }, 'no-simd': { type: 'boolean' } },
});
const known = /** @type {import('./wasm.js').ModuleName[]} */ (Object.keys(MODULES));
const names = positionals.map(
  (asked) =>
    known.find((name) => name === asked) ??
    fail(`There is no module "${asked}". The modules are ${known.join(', ')}.`),
);

await buildWasm(names.length > 0 ? names : known, {
  quick: values.quick,
  simd: !values['no-simd'],
});
