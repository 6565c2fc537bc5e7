// The wasm columns of `npm run bench`: `node wasm.js KERNEL FILE WIDTH HEIGHT ROUNDS`.
import { readFileSync } from 'node:fs';
import { built } from './photo.js';

const [kernel = '', file = '', ...numbers] = process.argv.slice(2);
const [width = 0, height = 0, rounds = 0] = numbers.map(Number);

const { init, smooth } = await built();
await init(readFileSync(kernel));

// A small picture first, so that the engine's optimising compiler has done its work.
let iterations = 0;
smooth(new Uint8Array(512 * 512 * 4), 512, 512, 0.1, 0.02, 2, { onProgress: () => iterations++ });

const rgba = readFileSync(file);
let seconds = Number.POSITIVE_INFINITY;
for (let round = 0; round < rounds; round++) {
  const start = performance.now();
  smooth(rgba, width, height, 0.1, 0.02, 2);
  seconds = Math.min(seconds, (performance.now() - start) / 1000);
}
const peakBytes = process.resourceUsage().maxRSS * 1024;
console.log(JSON.stringify({ seconds, iterations, peakBytes }));
