// The generated picture of the figures: two balls on a wooden table under a clouded sky.

const BALLS = [
  { x: 0.36, y: 0.46, radius: 0.2, colour: [0.9, 0.36, 0.14], grain: 0.09 },
  { x: 0.72, y: 0.56, radius: 0.125, colour: [0.2, 0.52, 0.72], grain: 0.02 },
];
const HORIZON = 0.44;

/** Repeatable noise from -1 to 1. @param {number} x @param {number} y */
export function hash(x, y) {
  const value = Math.sin(x * 127.1 + y * 311.7) * 43758.5453;
  return 2 * (value - Math.floor(value)) - 1;
}

/** Smooth noise in four octaves. @param {number} x @param {number} y */
function clouds(x, y) {
  /** @param {number} a @param {number} b @param {number} t */
  const blend = (a, b, t) => a + (b - a) * t * t * (3 - 2 * t);
  return [1, 2, 4, 8].reduce((sum, octave) => {
    const [u, v] = [x * octave, y * octave];
    const [i, j] = [Math.floor(u), Math.floor(v)];
    const [top, bottom] = [j, j + 1].map((row) => blend(hash(i, row), hash(i + 1, row), u - i));
    return sum + blend(top, bottom, v - j) / octave;
  }, 0);
}

/** The colour at a place, in units of the picture's width. @param {number} x @param {number} y */
function colourAt(x, y) {
  for (const ball of BALLS) {
    const [u, v] = [(x - ball.x) / ball.radius, (y - ball.y) / ball.radius];
    const w = Math.sqrt(1 - u * u - v * v);
    if (Number.isNaN(w)) continue;
    const lit = Math.max(-0.5 * u - 0.6 * v + 0.62 * w, 0);
    const shade = (0.25 + 0.75 * lit) * (1 + ball.grain * clouds(u * 12, v * 12));
    return ball.colour.map((channel) => channel * shade + 0.35 * lit ** 30);
  }
  if (y < HORIZON) {
    const haze = y + 0.06 * clouds(x * 5, y * 14);
    return [0.42 + haze, 0.6 + 0.65 * haze, 0.86 + 0.15 * haze];
  }
  const across = ((x - 0.5) / (y - 0.15)) * 2.5;
  const joint = Math.abs(across - Math.round(across)) < 0.025 ? 0.55 : 1;
  const shadows = BALLS.map(({ x: bx, y: by, radius }) =>
    Math.exp(-((((x - bx) / radius - 0.4) ** 2 + (((y - by) / radius - 0.9) * 3.5) ** 2) ** 2)),
  );
  const shade = joint * (1 - 0.6 * Math.max(...shadows)) * (1 + 0.07 * clouds(across * 9, y * 9));
  return [0.74, 0.58, 0.4].map((channel) => channel * shade);
}

/** The picture at 4:3, with a little sensor noise. @param {number} width */
export function stillLife(width) {
  const height = (3 * width) / 4;
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const corners = [0, 1, 2, 3].map((i) =>
        colourAt((x + (i % 2) / 2) / width, (y + (i >> 1) / 2) / width),
      );
      for (let c = 0; c < 3; c++) {
        const level = corners.reduce((sum, colour) => sum + colour[c] / 4, 0);
        data[4 * (y * width + x) + c] = 255 * level + 4 * hash(x, y);
      }
    }
  }
  return { width, height, data };
}
