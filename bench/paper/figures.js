// `npm run figures` draws docs/figures from generated pictures.
import { writeFile } from 'node:fs/promises';
import { apply, encode, init, smooth } from 'semisparse';
import { hash, stillLife } from './scene.js';

const FOLDER = new URL('../../docs/figures/', import.meta.url);
const GAP = 6;

await init();
await writeFile(new URL('signal.svg', FOLDER), signalPlot());

const small = stillLife(300);
await sheet('orders', small, 4, [
  { effect: 'smooth', keep: 1 },
  .../** @type {const} */ ([1, 2, 3]).map((order) => base({ lambda: 0.01, order })),
]);
await sheet('weights', small, 3, [
  ...[0.01, 10].flatMap((alpha) => [0.001, 0.01, 0.1].map((lambda) => base({ alpha, lambda }))),
  ...[1.2, 2, 4].map((kappa) => base({ alpha: 0.01, lambda: 0.03, kappa })),
]);
await sheet('effects', stillLife(560), 3, [
  { effect: 'smooth', keep: 1 },
  { effect: 'smooth' },
  { effect: 'enhance', gain: 3.5 },
  { effect: 'tonemap', compression: 1 },
  { effect: 'pen' },
  { effect: 'pencil' },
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
  const [across, down, stride] = [picture.width + GAP, picture.height + GAP, 4 * picture.width];
  const [width, height] = [columns * across - GAP, (cells.length / columns) * down - GAP];
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (const [index, settings] of cells.entries()) {
    const cell = await apply(picture, settings);
    const corner = Math.floor(index / columns) * down * width + (index % columns) * across;
    for (let y = 0; y < cell.height; y++) {
      data.set(cell.data.subarray(y * stride, (y + 1) * stride), 4 * (corner + y * width));
    }
  }
  const file = await encode({ width, height, data }, { format: 'jpeg', quality: 92 });
  await writeFile(new URL(`${name}.jpg`, FOLDER), file);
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
  const fit = (order) => smooth(noisy, length, 1, 0.01, 0.03, 1.2, { order });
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
