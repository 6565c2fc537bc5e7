// `npm run figures` draws the figures of docs/algorithm.md.
import { readFile, writeFile } from 'node:fs/promises';
import { apply, decode, init, smooth } from 'semisparse';
import { hash, stillLife } from './scene.js';
import { FIGURES, saveSheet } from './sheet.js';

await init();
await writeFile(new URL('signal.svg', FIGURES), signalPlot());

const small = stillLife(300);
await sheet('orders', small, 4, [
  { effect: 'smooth', keep: 1 },
  .../** @type {const} */ ([1, 2, 3]).map((order) => base({ lambda: 0.01, order })),
]);
await sheet(
  'weights',
  small,
  4,
  [0.01, 10].flatMap((alpha) => [0.001, 0.01, 0.05, 0.3].map((lambda) => base({ alpha, lambda }))),
);
const coffee = await decode(
  await readFile(new URL('../../www/site/public/samples/coffee.jpg', import.meta.url)),
);
await sheet('methods', coffee, 2, [
  { effect: 'smooth', keep: 1 },
  base({ lambda: 0.1, alpha: 0.1 }),
  base({ lambda: 0.1, alpha: 0.1, method: 'admm' }),
  base({ lambda: 0.1, method: 'admm', order: 1 }),
]);

/** @param {import('semisparse').Settings} settings @returns {import('semisparse').Settings} */
function base(settings) {
  return { effect: 'smooth', ...settings };
}

/**
 * Saves a grid of one picture under several settings.
 * @param {string} name
 * @param {import('semisparse').Picture} picture
 * @param {number} columns
 * @param {import('semisparse').Settings[]} cells
 */
async function sheet(name, picture, columns, cells) {
  const pictures = [];
  for (const settings of cells) pictures.push(await apply(picture, settings));
  await saveSheet(name, columns, pictures);
}

/** A noisy signal of spikes, steps and a slope, as in the paper's Fig. 1, under orders 1 and 2. */
function signalPlot() {
  const length = 400;
  /** @param {number} x */
  const clean = (x) => {
    if (x === 30 || x === 60) return 0.8;
    if (x < 140) return x < 95 ? 0.2 : 0.6;
    return x < 340 ? 0.15 + (x - 140) * 0.0035 : 0.35;
  };
  const noisy = new Float32Array(4 * length).map((_, i) =>
    i % 4 === 3 ? 1 : clean(i >> 2) + 0.03 * hash(i >> 2, 1),
  );
  /** @param {1 | 2} order */
  const fit = (order) => smooth(noisy, length, 1, 0.01, 0.03, 1.2, { order, method: 'admm' });
  /** @type {[string, string, Float32Array][]} */
  const curves = [
    ['Input', '#999', noisy],
    ['Order 1', '#1565c0', fit(1)],
    ['Order 2', '#d32f2f', fit(2)],
  ];
  const drawn = curves.map(([label, colour, rgba], index) => {
    const points = Array.from(
      { length },
      (_, x) => `${2 * x},${(290 - 310 * rgba[4 * x]).toFixed(1)}`,
    );
    return `<polyline fill="none" stroke="${colour}" stroke-width="1.3" points="${points.join(' ')}"/>
<text x="310" y="${36 + 20 * index}" fill="${colour}">${label}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 270" font-family="sans-serif" font-size="14">
<title>A noisy signal, smoothed with orders 1 and 2</title>
<rect width="800" height="270" fill="#fff"/>
${drawn.join('\n')}
</svg>
`;
}
