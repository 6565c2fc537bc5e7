// The wasm rows of `npm run bench`: `node wasm.js KERNEL FILE WIDTH HEIGHT ROUNDS [LAMBDA METHOD [RESULT]]`.
import { readFileSync, writeFileSync } from 'node:fs';
import { built } from './photo.js';

const [kernel = '', file = '', ...rest] = process.argv.slice(2);
const [width = 0, height = 0, rounds = 0, lambda = 0.02] = rest.map(Number);
const [method = 'crisp', result] = rest.slice(4);
const options = /** @type {import('../www/api/index.ts').SmoothOptions} */ ({ method });

const { init, smooth } = await built();
await init(readFileSync(kernel));

// A small picture first, so that the engine's optimising compiler has done its work.
if (!result) smooth(new Uint8Array(512 * 512 * 4), 512, 512, 0.1, lambda, 2, options);

const rgba = readFileSync(file);
let seconds = Number.POSITIVE_INFINITY;
for (let round = 0; round < rounds; round++) {
  const start = performance.now();
  const base = smooth(rgba, width, height, 0.1, lambda, 2, options);
  seconds = Math.min(seconds, (performance.now() - start) / 1000);
  if (result) writeFileSync(result, base);
}
const peakBytes = process.resourceUsage().maxRSS * 1024;
console.log(JSON.stringify({ seconds, peakBytes }));
