// Sets `smooth` beside OpenCV's edge-preserving filters: the time for 12 MP, and the outlines kept.
import { join } from 'node:path';
import { output, root } from '../scripts/command.js';
import { timeOpencv, timeSmooth, withPhoto } from './kernel.js';
import { PYTHON } from './python.js';
import { duration } from './tables.js';

const [WIDTH, HEIGHT, ROUNDS] = [4000, 3000, 2];
const PEERS = ['l0Smooth', 'dtFilter', 'fastGlobalSmootherFilter'];
const LAMBDAS = { crisp: [0.007, 0.02, 0.1, 1], admm: [0.02, 0.1] };

/**
 * The rows of the table, heading first.
 * @param {string | undefined} outlines A folder of BSDS500's photos. Without it there are no scores.
 */
export async function measurePeers(outlines) {
  /** @param {string} filter */
  const scores = (filter) => {
    const script = [PYTHON, '-B', join(root, 'bench/outline_scores.py')];
    const reply = outlines && output([...script, outlines, filter], { showErrors: true });
    /** @type {(number | null)[][]} */
    const pairs = reply ? JSON.parse(reply) : [[], []];
    return pairs.map((pair) => pair.map((score) => score?.toFixed(2) ?? 'none').join(', '));
  };

  /** @type {[name: string, seconds: number | undefined, scores: string[]][]} */
  const rows = [];
  await withPhoto(WIDTH, HEIGHT, async (file) => {
    /** @type {import('./kernel.js').Input} */
    const input = [file, WIDTH, HEIGHT, ROUNDS];
    for (const filter of PEERS) {
      rows.push([`OpenCV \`${filter}\``, timeOpencv(filter, input)?.seconds, scores(filter)]);
    }
    for (const [method, lambdas] of Object.entries(LAMBDAS)) {
      for (const lambda of lambdas) {
        const seconds = timeSmooth(input, lambda, method)?.seconds;
        const cells = lambda === lambdas[0] ? scores(method) : ['', ''];
        rows.push([`\`${method}\`, λ = ${lambda}`, seconds, cells]);
      }
    }
  });

  const [[, peer = Number.NaN]] = rows;
  return [
    [`${WIDTH}×${HEIGHT}`, 'Time', 'Times `l0Smooth`', 'Outlines', 'Outlines, enlarged'],
    ...rows.map(([name, seconds = Number.NaN, cells]) => [
      name,
      duration(seconds),
      (peer / seconds).toFixed(1),
      ...cells,
    ]),
  ];
}
