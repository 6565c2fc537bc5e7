// Times each effect on one thread, beside OpenCV's `l0Smooth` and non-local means.
import { duration, timeOpencv, withPhoto } from './kernel.js';
import { built } from './photo.js';

const [WIDTH, HEIGHT, ROUNDS] = [1800, 1200, 3];

/** @type {Record<string, import('../www/api/index.ts').Settings>} */
const EFFECTS = {
  '`smooth`': { effect: 'smooth' },
  '`smooth` with a `size` of 4': { effect: 'smooth', size: 4 },
  '`enhance`': { effect: 'enhance' },
  '`multiscale`': { effect: 'multiscale' },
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
        const start = performance.now();
        await apply(picture, settings);
        note(name, (performance.now() - start) / 1000);
      }
    }
  });

  const peer = best.get(PEERS.l0Smooth) ?? Number.NaN;
  const rows = [...best].map(([name, time]) => [name, duration(time), (peer / time).toFixed(1)]);
  return [[`${WIDTH}×${HEIGHT}`, 'Time', 'Times `l0Smooth`'], ...rows];
}
