// What boosting detail does to an edge, under three filters that smooth photographs equally.
import { smooth } from 'semisparse';
import { combine, filter, mean, normalShare, pad, plane } from './plane.js';

/** @typedef {import('./plane.js').Plane} Plane */
/** @typedef {(source: Plane, strength: number) => Plane} Filter */

const GAIN = 3.5;
/** The defaults of `enhance`. */
const [ALPHA, LAMBDA, KAPPA] = [0.1, 0.007, 2];
/** The window of the guided filter in the paper's Fig. 7. */
const WINDOW = 15;
const [LOW, HIGH] = [0.3, 0.7];
/** The standard deviation of each edge's blur, in pixels. */
const BLURS = [0, 1, 3];

/** @param {1 | 2} order @returns {Filter} */
const semisparse = (order) => (source, lambda) => {
  const { width, height } = source;
  const rgba = new Float32Array(width * height * 4).map((_, i) =>
    i % 4 === 3 ? 1 : source.data[i >> 2],
  );
  const base = smooth(rgba, width, height, ALPHA, lambda, KAPPA, { order });
  return plane(width, height, (_x, _y, index) => base[4 * index]);
};

/** He, Sun and Tang's guided filter, with the picture as its own guide. @type {Filter} */
function guided(source, epsilon) {
  /** @param {Plane} values */
  const box = (values) => filter(pad(values, WINDOW >> 1), Array(WINDOW).fill(1 / WINDOW));
  const centre = box(source);
  const variance = combine(
    box(combine(source, source, (a, b) => a * b)),
    centre,
    (s, m) => s - m * m,
  );
  const slope = combine(variance, variance, (v) => v / (v + epsilon));
  const offset = combine(slope, centre, (a, m) => (1 - a) * m);
  return combine(
    combine(box(slope), source, (a, v) => a * v),
    box(offset),
    (a, b) => a + b,
  );
}

/**
 * Rows of overshoot and reversal, as shares of the edge's height.
 * @param {Plane[]} photos From 0 to 1.
 */
export function edgeTable(photos) {
  /** @param {Filter} smoother @param {number} strength */
  const change = (smoother, strength) =>
    mean(
      photos.map((p) => mean(combine(p, smoother(p, strength), (a, b) => Math.abs(a - b)).data)),
    );
  const target = change(semisparse(2), LAMBDA);

  /** @type {[string, string, Filter][]} */
  const filters = [
    ['Order 2', 'λ', semisparse(2)],
    ['Order 1', 'λ', semisparse(1)],
    ['Guided filter', 'ε', guided],
  ];
  const rows = filters.map(([name, symbol, smoother], index) => {
    const strength = index === 0 ? LAMBDA : solve((value) => change(smoother, value), target);
    const label = `${name}, ${symbol} = ${strength.toPrecision(2)}`;
    const faults = BLURS.map((blur) => boostEdge((edge) => smoother(edge, strength), blur));
    return [label, change(smoother, strength).toFixed(4), ...faults];
  });
  const edges = BLURS.map((blur) => (blur ? `Edge blurred by ${blur} px` : 'Clean step'));
  return [['Filter', 'Mean change', ...edges], ...rows];
}

/**
 * Where a rising function of a strength reaches a target.
 * @param {(strength: number) => number} rising
 * @param {number} target
 */
function solve(rising, target) {
  let [low, high] = [1e-5, 1e-1];
  for (let step = 0; step < 8; step++) {
    const middle = Math.sqrt(low * high);
    if (rising(middle) < target) low = middle;
    else high = middle;
  }
  return Math.sqrt(low * high);
}

/** @param {(edge: Plane) => Plane} smoother @param {number} blur */
function boostEdge(smoother, blur) {
  const edge = plane(256, 1, (x) => LOW + (HIGH - LOW) * normalShare((x - 127.5) / blur));
  const { data } = combine(edge, smoother(edge), (value, base) => base + GAIN * (value - base));
  const overshoot = Math.max(...data.map((value) => Math.max(value - HIGH, LOW - value)));
  const reversal = Math.max(...data.subarray(1).map((value, x) => data[x] - value));
  /** @param {number} fault */
  const share = (fault) => `${((100 * Math.max(fault, 0)) / (HIGH - LOW)).toFixed(1)}%`;
  return `${share(overshoot)}, ${share(reversal)}`;
}
