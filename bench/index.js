// npm run bench -- [kernel] [peers] [effects] [presets] [command] [page] [sitting] [--megapixels N] [--outlines FOLDER]:
// prints the tables of docs/performance.md.

import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { fail, run } from '../scripts/command.js';
import { measureCommand } from './command.js';
import { measureEffects, measurePresets } from './effects.js';
import { measureKernels, prepareKernels, prepareOpencv } from './kernel.js';
import { measurePeers } from './peers.js';
import { printTable } from './tables.js';

const PARTS = ['kernel', 'peers', 'effects', 'presets', 'command', 'page', 'sitting'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { megapixels: { type: 'string', default: '50' }, outlines: { type: 'string' } },
});
const parts = positionals.length > 0 ? positionals : PARTS;
const maxPixels = Number(values.megapixels) * 1e6;
if (!parts.every((part) => PARTS.includes(part))) fail(`The parts are ${PARTS.join(', ')}.`);
if (!(maxPixels > 0)) fail('--megapixels must be a number above 0.');

await run([process.execPath, 'scripts/build.js']);
if (parts.includes('kernel')) await prepareKernels();
const opencv =
  parts.some((part) => ['kernel', 'peers', 'effects'].includes(part)) && (await prepareOpencv());

const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GB`;
console.log(`\n${cpus()[0]?.model}, ${cpus().length} cores, ${memory}, Node ${process.version}`);
if (opencv) console.log(`OpenCV ${opencv}`);
if (parts.includes('kernel')) printTable(await measureKernels(maxPixels));
if (parts.includes('peers')) printTable(await measurePeers(values.outlines));
if (parts.includes('effects')) printTable(await measureEffects());
if (parts.includes('presets')) printTable(await measurePresets());
if (parts.includes('command')) printTable(await measureCommand());
if (parts.includes('page')) {
  // Only now is Playwright sure to be installed.
  const { measurePage } = await import('./page.js');
  printTable([['In Chromium', 'Result'], ...(await measurePage())]);
}
if (parts.includes('sitting')) {
  const { measureSitting } = await import('./sitting.js');
  printTable([
    ['12 steps, 500 spots and 500 strokes at 24 MP', 'Result'],
    ...(await measureSitting()),
  ]);
}
