// How good a minimum the default method finds, beside Algorithm 1.
import { smooth } from 'semisparse';
import { mean } from './plane.js';

/** @typedef {import('semisparse').Picture} Picture */

const SIDE = 256;
const LAMBDAS = [0.001, 0.01, 0.04, 0.1, 0.2];
const KAPPAS = [4, 2, 1.5, 1.2];
/** Differences under a quarter of an 8-bit level count as zero. */
const FLAT = 1 / 1024;
/** That of Fig. 3's own noise, in levels. */
const SIGMA = 11;

/**
 * For each κ: the energy on the middle of each photo as a share of Algorithm 1's, and the PSNR on
 * a clean picture under white noise.
 * @param {Picture[]} photos
 * @param {Picture} clean
 */
export function scheduleTable(photos, clean) {
  const crops = photos.map(middle);
  /** @type {(lambda: number, kappa: number, method: 'admm' | 'hqs') => number[]} */
  const energies = (lambda, kappa, method) =>
    crops.map((f) => energy(smooth(f, SIDE, SIDE, 0.01, lambda, kappa, { method }), f, lambda));
  const paper = LAMBDAS.map((lambda) => energies(lambda, 1.2, 'hqs'));

  const noisy = Uint8ClampedArray.from(clean.data, whiteNoise());
  /** @type {(kappa: number, method: 'admm' | 'hqs') => string} */
  const psnr = (kappa, method) => {
    const base = smooth(noisy, clean.width, clean.height, 0.01, 0.02, kappa, { method });
    const squares = base.reduce((sum, sample, i) => sum + (sample - clean.data[i]) ** 2, 0);
    return `${(10 * Math.log10((255 ** 2 * base.length * 0.75) / squares)).toFixed(1)} dB`;
  };

  const row = (/** @type {number} */ kappa) => {
    const shares = LAMBDAS.map((lambda, at) =>
      mean(energies(lambda, kappa, 'admm').map((ours, photo) => ours / paper[at][photo])),
    );
    return [`κ = ${kappa}`, ...shares.map((share) => share.toFixed(2)), psnr(kappa, 'admm')];
  };
  return [
    ['', ...LAMBDAS.map((lambda) => `Energy, λ = ${lambda}`), 'White noise'],
    ['Algorithm 1, κ = 1.2', ...LAMBDAS.map(() => '1'), psnr(1.2, 'hqs')],
    ...KAPPAS.map(row),
  ];
}

/** @param {Picture} photo */
function middle({ width, height, data }) {
  const start = ((height - SIDE) >> 1) * width + ((width - SIDE) >> 1);
  return Float32Array.from({ length: SIDE * SIDE * 4 }, (_, i) => {
    const [row, inRow] = [Math.floor(i / (SIDE * 4)), i % (SIDE * 4)];
    return data[(start + row * width) * 4 + inRow] / 255;
  });
}

/**
 * Eq. 6 without its α term, which fades.
 * @param {Float32Array} u
 * @param {Float32Array} f
 * @param {number} lambda
 */
function energy(u, f, lambda) {
  let total = u.reduce((sum, sample, i) => sum + (sample - f[i]) ** 2, 0);
  for (let y = 1; y < SIDE - 1; y++) {
    for (let x = 1; x < SIDE - 1; x++) {
      let size = 0;
      for (const step of [4, 4 * SIDE, 4 * SIDE + 4, 4 * SIDE - 4]) {
        const pixel = 4 * (y * SIDE + x);
        for (let i = pixel; i < pixel + 3; i++) size += (u[i - step] + u[i + step] - 2 * u[i]) ** 2;
      }
      if (size > FLAT ** 2) total += lambda;
    }
  }
  return total;
}

/** Adds repeatable Gaussian noise to the colours of RGBA samples. */
function whiteNoise() {
  let seed = 1;
  const uniform = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return (/** @type {number} */ sample, /** @type {number} */ i) =>
    i % 4 === 3 ? sample : sample + SIGMA * normal();
}
