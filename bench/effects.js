// Times each effect beside OpenCV's `l0Smooth` and non-local means, and each preset by itself.

import { timeOpencv, withPhoto } from './kernel.js';
import { built, photo } from './photo.js';
import { duration } from './tables.js';

const [WIDTH, HEIGHT, ROUNDS] = [1800, 1200, 3];

/** @type {Record<string, import('../www/api/index.ts').Settings>} */
const EFFECTS = {
  '`smooth`': { effect: 'smooth' },
  '`smooth` with a `size` of 4': { effect: 'smooth', size: 4 },
  '`enhance`': { effect: 'enhance' },
  '`multiscale`': { effect: 'multiscale' },
  '`develop`': { effect: 'develop', exposure: 0.5 },
  '`develop` with `shadows`': { effect: 'develop', shadows: 0.5 },
  '`tonemap`': { effect: 'tonemap' },
  '`pen`': { effect: 'pen' },
  '`pencil`': { effect: 'pencil' },
  '`denoise`': { effect: 'denoise' },
};
const PEERS = { l0Smooth: 'OpenCV `l0Smooth`', means: 'OpenCV non-local means' };

/** The rows of the table, heading first. Contestants take turns, and the best round counts. */
export async function measureEffects() {
  const { apply } = await built();
  /** @type {Map<string, number>} */
  const best = new Map();
  /** @type {(name: string, seconds: number) => unknown} */
  const note = (name, seconds) => best.set(name, Math.min(seconds, best.get(name) ?? seconds));

  await withPhoto(WIDTH, HEIGHT, async (file, picture) => {
    for (let round = 0; round < ROUNDS; round++) {
      for (const [filter, name] of Object.entries(PEERS)) {
        note(name, timeOpencv(filter, [file, WIDTH, HEIGHT, 1])?.seconds ?? Number.NaN);
      }
      for (const [name, settings] of Object.entries(EFFECTS)) {
        note(name, (await time(() => apply(picture, settings))).processor);
      }
    }
  });

  const peer = best.get(PEERS.l0Smooth) ?? Number.NaN;
  const rows = [...best].map(([name, time]) => [name, duration(time), (peer / time).toFixed(1)]);
  return [[`${WIDTH}×${HEIGHT}`, 'Processor time', 'Times `l0Smooth`'], ...rows];
}

/** The rows of the table, heading first. The better of two rounds counts. */
export async function measurePresets() {
  const { apply, presets } = await built();
  const picture = await photo(4000, 3000);
  const rows = [['4000×3000', 'Time', 'Processor time']];
  // A preset with two ids is timed once, under the later, which is its label's.
  const ids = new Map(Object.keys(presets).map((id) => [JSON.stringify(presets[id]), id]));
  for (const id of ids.values()) {
    const run = () => time(() => apply(picture, presets[id]));
    const [best] = [await run(), await run()].sort((a, b) => a.clock - b.clock);
    rows.push([`\`${id}\``, duration(best.clock), duration(best.processor)]);
  }
  return rows;
}

/**
 * The seconds on the clock, and those of all threads together.
 * @param {() => Promise<unknown>} work
 */
async function time(work) {
  const [start, used] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(used);
  return { clock: (performance.now() - start) / 1000, processor: (user + system) / 1e6 };
}
