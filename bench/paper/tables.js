// `npm run paper -- FOLDER` prints the tables of docs/algorithm.md and docs/effects.md.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { apply, decode, init, smooth } from 'semisparse';
import { edgeTable } from './edges.js';
import { luminance, mean, plane } from './plane.js';
import { scheduleTable } from './schedule.js';
import { tmqi } from './tmqi.js';

/** @typedef {import('./plane.js').Plane} Plane */

const USAGE = `Usage: npm run paper -- FOLDER
FOLDER holds paper/strip_noise.png, paper/strip_gt.png, kodak/*.png and hdr/*.hdr.`;
/** The border that the paper leaves out of Fig. 3's PSNR. */
const CROP = 12;

const [folder] = process.argv.slice(2);
try {
  if (!folder) throw new Error('No folder was given.');
  await init();
  const [[noisy], [clean]] = [
    await open('paper', 'strip_noise.png'),
    await open('paper', 'strip_gt.png'),
  ];
  const [photos, scenes] = [await open('kodak', '.png'), await open('hdr', '.hdr')];
  const lumas = photos.map((photo) => luminance(photo, 1 / 255));
  print([
    ['Measure', 'Paper', 'Semisparse'],
    ...stripRows(noisy, clean),
    sparsityRow(lumas),
    ...(await toneRows(scenes)),
  ]);
  print(scheduleTable(photos, clean));
  print(edgeTable(lumas));
} catch (error) {
  console.error(`${error instanceof Error ? error.message : error}\n${USAGE}`);
  process.exitCode = 1;
}

/** @param {string} subfolder @param {string} ending */
async function open(subfolder, ending) {
  const path = join(folder, subfolder);
  const names = (await readdir(path)).filter((name) => name.endsWith(ending)).sort();
  if (names.length === 0) throw new Error(`${path} has no file that ends in ${ending}.`);
  return Promise.all(names.map(async (name) => decode(await readFile(join(path, name)), { name })));
}

/** @param {import('semisparse').Picture} noisy @param {import('semisparse').Picture} clean */
function stripRows({ width, height, data }, clean) {
  /** @param {ArrayLike<number>} result @param {number} crop */
  const psnr = (result, crop) => {
    const errors = plane(width - 2 * crop, height - 2 * crop, (x, y) => {
      const at = 4 * ((y + crop) * width + x + crop);
      return mean([at, at + 1, at + 2].map((i) => (result[i] - clean.data[i]) ** 2));
    });
    return `${(10 * Math.log10(255 ** 2 / mean(errors.data))).toFixed(2)} dB`;
  };
  const crisp = smooth(data, width, height, 0.01, 0.02, 2);
  const hqs = smooth(data, width, height, 0.01, 0.02, 1.2, { method: 'hqs' });
  return [
    [
      'Fig. 3: PSNR, 12 px cropped',
      '46.64 dB',
      `${psnr(crisp, CROP)} (\`hqs\`: ${psnr(hqs, CROP)})`,
    ],
    ['Fig. 3: PSNR, uncropped', 'not given', `${psnr(crisp, 0)} (\`hqs\`: ${psnr(hqs, 0)})`],
  ];
}

/** The share of differences along rows that are under one level in 255. @param {Plane[]} photos */
function sparsityRow(photos) {
  let differences = photos;
  const shares = [1, 2, 3, 4, 5].map((order) => {
    // Halving keeps the weights' sizes summing to 2, so that orders can be compared.
    const scale = order === 1 ? 1 : 0.5;
    differences = differences.map(({ width, height, data }) =>
      plane(width - 1, height, (x, y) => scale * (data[y * width + x + 1] - data[y * width + x])),
    );
    const share = mean(
      differences.map(({ data }) => mean(data.map((d) => +(Math.abs(d) < 1 / 255)))),
    );
    return `${(100 * share).toFixed(1)}%`;
  });
  const label = `Fig. 2: differences near zero, orders 1 to 5 (${photos.length} photos)`;
  return [label, 'a plot: rising, most from 1 to 2', shares.join(', ')];
}

/** @param {import('semisparse').Picture[]} scenes */
async function toneRows(scenes) {
  /** @type {ReturnType<typeof tmqi>[]} */
  const scores = [];
  for (const scene of scenes) {
    const mapped = await apply(scene, { effect: 'tonemap' });
    scores.push(tmqi(luminance(scene), luminance(mapped, 255 / 65535)));
  }
  /** @param {'q' | 's' | 'n'} part */
  const average = (part) => mean(scores.map((score) => score[part])).toFixed(4);
  return [
    [`Table I: TMQI (${scenes.length} scenes)`, '0.9675', average('q')],
    ['Table I: structural fidelity', '0.9130', average('s')],
    ['Table I: naturalness', '0.9254', average('n')],
  ];
}

/** @param {string[][]} table */
function print([head, ...rows]) {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`${lines.join('\n')}\n`);
}
