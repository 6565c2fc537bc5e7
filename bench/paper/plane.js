// One channel of numbers, and the few things that the measures do with it.

/** @typedef {{ width: number, height: number, data: Float64Array }} Plane */
/** @typedef {{ width: number, height: number, data: ArrayLike<number> }} Rgba */

/**
 * @param {number} width
 * @param {number} height
 * @param {(x: number, y: number, index: number) => number} value
 * @returns {Plane}
 */
export function plane(width, height, value) {
  const data = new Float64Array(width * height);
  for (let y = 0, index = 0; y < height; y++) {
    for (let x = 0; x < width; x++, index++) data[index] = value(x, y, index);
  }
  return { width, height, data };
}

/**
 * @param {Plane} a
 * @param {Plane} b
 * @param {(a: number, b: number) => number} value
 */
export function combine(a, b, value) {
  return plane(a.width, a.height, (_x, _y, index) => value(a.data[index], b.data[index]));
}

/** Rec. 709's weighted sum of the channels, scaled. @param {Rgba} picture */
export function luminance({ width, height, data }, scale = 1) {
  return plane(
    width,
    height,
    (_x, _y, i) =>
      scale * (0.2126 * data[4 * i] + 0.7152 * data[4 * i + 1] + 0.0722 * data[4 * i + 2]),
  );
}

/** @param {Float64Array | number[]} values */
export function mean(values) {
  let sum = 0;
  for (const value of values) sum += value;
  return sum / values.length;
}

/**
 * Correlates rows and columns with the weights, wherever all of them fit.
 * @param {Plane} source
 * @param {number[]} weights
 */
export function filter(source, weights) {
  /** Filters the rows and transposes. @param {Plane} rows */
  const pass = ({ width, height, data }) =>
    plane(height, Math.max(width - weights.length + 1, 0), (row, start) => {
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += weights[i] * data[row * width + start + i];
      return sum;
    });
  return pass(pass(source));
}

/**
 * A plane inside a border that repeats its edge.
 * @param {Plane} source
 * @param {number} border
 */
export function pad({ width, height, data }, border) {
  /** @param {number} at @param {number} length */
  const inside = (at, length) => Math.min(Math.max(at - border, 0), length - 1);
  return plane(
    width + 2 * border,
    height + 2 * border,
    (x, y) => data[inside(y, height) * width + inside(x, width)],
  );
}

/** The standard normal distribution's share below z, to 0.0002. @param {number} z */
export function normalShare(z) {
  return 1 / (1 + Math.exp(-z * (1.5976 + 0.070566 * z * z)));
}
