// The Tone-Mapped image Quality Index of Yeganeh and Wang (IEEE TIP, 2013): Q joins S, the
// structure that a tone-mapped picture shares with its source, and N, how usual its tones are.
import { combine, filter, mean, normalShare, pad, plane } from './plane.js';

/** @typedef {import('./plane.js').Plane} Plane */

/** The exponent of each scale's score, from the finest, at 16 cycles a degree, by halves. */
const SCALE_WEIGHTS = [0.0448, 0.2856, 0.3001, 0.2363, 0.1333];
const SIDE = 11;
const BELL = Array.from({ length: SIDE }, (_, i) => Math.exp(-((i - 5) ** 2) / (2 * 1.5 ** 2)));
const WINDOW = BELL.map((weight) => weight / (SIDE * mean(BELL)));

/**
 * @param {Plane} scene Linear luminance, at any scale, of at least 176 pixels a side.
 * @param {Plane} display The tone-mapped luma, from 0 to 255.
 */
export function tmqi(scene, display) {
  const [s, n] = [fidelity(scene, display), naturalness(display)];
  return { q: 0.8012 * s ** 0.3046 + 0.1988 * n ** 0.7088, s, n };
}

/** @param {Plane} scene @param {Plane} display */
function fidelity(scene, display) {
  const low = scene.data.reduce((a, b) => Math.min(a, b));
  const high = scene.data.reduce((a, b) => Math.max(a, b));
  const stretched = scene.data.map((light) => ((light - low) / (high - low)) * (2 ** 32 - 1));

  let pair = [{ ...scene, data: stretched }, display];
  let score = 1;
  for (const [level, weight] of SCALE_WEIGHTS.entries()) {
    score *= Math.max(similarity(pair[0], pair[1], 16 / 2 ** level), 0) ** weight;
    pair = pair.map(halve);
  }
  return score;
}

/**
 * The mean over all windows of: both are visibly textured or neither is, and they correlate.
 * @param {Plane} a
 * @param {Plane} b
 * @param {number} frequency
 */
function similarity(a, b, frequency) {
  // Mannos and Sakrison's contrast sensitivity gives the deviation that is just visible.
  const f = 0.114 * frequency;
  const threshold = 128 / (1.4 * 100 * 2.6 * (0.0192 + f) * Math.exp(-(f ** 1.1)));
  /** @param {number} deviation */
  const visibility = (deviation) => normalShare((3 * (deviation - threshold)) / threshold);

  /** @param {Plane} p @param {Plane} q */
  const moment = (p, q) =>
    filter(
      combine(p, q, (s, t) => s * t),
      WINDOW,
    ).data;
  const [meanA, meanB] = [filter(a, WINDOW).data, filter(b, WINDOW).data];
  const [aa, bb, ab] = [moment(a, a), moment(b, b), moment(a, b)];
  const scores = meanA.map((ma, i) => {
    const mb = meanB[i];
    const [da, db] = [aa[i] - ma * ma, bb[i] - mb * mb].map((v) => Math.sqrt(Math.max(v, 0)));
    // In a flat window of huge values, rounding can put the covariance beyond its bounds.
    const covariance = Math.min(Math.max(ab[i] - ma * mb, -da * db), da * db);
    const [va, vb] = [visibility(da), visibility(db)];
    return (
      ((2 * va * vb + 0.01) / (va * va + vb * vb + 0.01)) * ((covariance + 10) / (da * db + 10))
    );
  });
  return mean(scores);
}

/** @param {Plane} source */
function halve(source) {
  const { width, data } = filter(pad(source, 1), [0.5, 0.5]);
  const [columns, rows] = [source.width, source.height].map((side) => Math.ceil(side / 2));
  return plane(columns, rows, (x, y) => data[(2 * y + 1) * width + 2 * x + 1]);
}

/**
 * The likelihood of the brightness (normal) and the contrast (beta), as a share of the highest.
 * @param {Plane} display
 */
function naturalness({ width, height, data }) {
  const deviations = plane(Math.ceil(width / SIDE), Math.ceil(height / SIDE), (column, row) => {
    // Blocks at the right and the bottom are filled up with black.
    const block = plane(SIDE, SIDE, (dx, dy) => {
      const [x, y] = [column * SIDE + dx, row * SIDE + dy];
      return x < width && y < height ? data[y * width + x] : 0;
    }).data;
    const centre = mean(block);
    return Math.sqrt(block.reduce((sum, v) => sum + (v - centre) ** 2, 0) / (block.length - 1));
  });
  const contrast = Math.min(mean(deviations.data) / 64.29, 1);

  const [a, b] = [4.4 - 1, 10.1 - 1];
  const mode = a / (a + b);
  const usualContrast = (contrast / mode) ** a * ((1 - contrast) / (1 - mode)) ** b;
  return usualContrast * Math.exp(-0.5 * ((mean(data) - 115.94) / 27.99) ** 2);
}
