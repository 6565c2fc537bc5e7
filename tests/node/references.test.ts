// Pins the look of every effect and preset. `npm run references` rewrites the pictures.
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { apply } from 'semisparse';
import { PRESETS } from '../../www/edit/index.ts';
import { EFFECTS } from '../../www/settings/index.ts';
import { noise, png, rgba } from '../support/pictures.ts';

/** Strokes and sizes follow the picture's side, so it is much larger than the crop that is kept. */
const [WIDTH, HEIGHT] = [672, 432];
const CROP = { x: 288, y: 144, width: 96, height: 72 };

/** One pixel in 200 may be off by more than a level. */
const TOLERANCE = { threshold: 0.005, maxDiffPixelRatio: 0.005 };

/** In each cell: a shaded disc, a faint step, a hair, pores, a weave, ripples and grain. */
function sampler(column, row) {
  const [x, y] = [column % CROP.width, row % CROP.height];
  const radius = Math.hypot(x - 30, y - 34);
  const isPore = noise(x >> 1, y >> 1) > 0.9;
  const weave = x > 66 && y > 40 ? 28 * Math.sin(1.9 * x) * Math.sin(1.9 * y) : 0;
  const ripple = y < 24 ? 9 * Math.sin(x / 2) * Math.sin(y / 3) : 0;
  const ground = x < 62 ? [30 + y, 40 + y, 55 + y] : y < 40 ? [150, 175, 200] : [120, 150, 170];
  const colour = radius < 24 ? [225, 170, 140].map((level) => level - 2 * radius) : ground;
  const marks = (radius < 24 && isPore ? -30 : 0) + (x + y === 96 ? -45 : 0) + weave + ripple;
  return colour.map((level, channel) => level + marks + 4 * noise(3 * column + channel, row));
}

const photo = { width: WIDTH, height: HEIGHT, data: rgba(WIDTH, HEIGHT, sampler) };

/** The photo in linear light, with a window `stops` brighter that begins inside the crop. */
function scene(windowStart, stops) {
  const data = Float32Array.from(photo.data, (level, index) => {
    const isLit = (index >> 2) % WIDTH >= windowStart && (index >> 2) % WIDTH < windowStart + 96;
    return index % 4 === 3 ? 1 : (level / 255) ** 2.2 * 2 ** (isLit ? stops : 0);
  });
  return { ...photo, data };
}

const room = scene(CROP.x + 62, 6);

/** The photo has too much grain to show bands. */
const banded = {
  ...photo,
  data: rgba(WIDTH, HEIGHT, (x, y) => {
    const glow = Math.hypot(x - 300, 2 * (y - 260)) / 4;
    const star = x % 37 === 9 && y % 29 === 5 ? 60 : 0;
    return [220 - glow, 170 - 0.7 * glow, 160 - 0.3 * glow].map(
      (level) => 12 * Math.round((level + star) / 12),
    );
  }),
};

/** One on the disc's rim, and one in the weave. */
const SPOTS = [
  [30, 58],
  [82, 56],
].map(([x, y]) => ({
  kind: 'brush',
  points: [[(CROP.x + x) / WIDTH, (CROP.y + y) / HEIGHT]],
  radius: 7 / WIDTH,
}));

/** Heal's defaults need a mask, Light and colour's are neutral, and some effects' are a preset. */
const UNPINNED = Object.keys(EFFECTS).filter(
  (effect) =>
    !['heal', 'develop'].includes(effect) &&
    !EFFECTS[effect].presets.some(([, , own]) => Object.keys(own).length === 0),
);

const CASES = [
  ...UNPINNED.map((effect) => [`effect-${effect}`, photo, { effect }]),
  // Light and colour starts neutral.
  ...PRESETS.filter(({ id }) => id !== 'develop').map(({ id, steps }) => [
    `preset-${id}`,
    id === 'deband' ? banded : photo,
    { steps },
  ]),
  ['smooth-log-flat', photo, { effect: 'smooth', lambda: 0.006, order: 1, domain: 'log' }],
  ['smooth-heavy', photo, { effect: 'smooth', lambda: 0.05 }],
  ['smooth-heavy-admm', photo, { effect: 'smooth', lambda: 0.05, method: 'admm' }],
  ['smooth-hqs-curved', photo, { effect: 'smooth', method: 'hqs', order: 3 }],
  ['develop-light', photo, { effect: 'develop', exposure: 0.7, shadows: 0.6, highlights: -0.8 }],
  ['develop-colour', photo, { effect: 'develop', warmth: -0.4, tint: 0.3, saturation: 1.5 }],
  ['enhance-colour', photo, { effect: 'enhance', luminanceOnly: false, gain: 3.5 }],
  ['enhance-strong', photo, { effect: 'enhance', lambda: 0.03, alpha: 0.01, gain: 2.4 }],
  ['enhance-hdr', room, { effect: 'enhance' }],
  ['denoise-strong', photo, { effect: 'denoise', strength: 3, colour: 0.1 }],
  ['heal-base', photo, { steps: [{ effect: 'heal', texture: 0, mask: SPOTS }] }],
  ['heal-spots', photo, { steps: [{ effect: 'heal', mask: SPOTS }] }],
  ['tonemap-hdr', room, { effect: 'tonemap' }],
];

function crop({ data }) {
  const scale = data instanceof Uint16Array ? 257 : 1;
  return png(CROP.width, CROP.height, (x, y) => {
    const at = ((CROP.y + y) * WIDTH + CROP.x + x) * 4;
    return Array.from(data.subarray(at, at + 3), (sample) => sample / scale);
  });
}

for (const [name, picture, settings] of CASES) {
  test(`${name} looks as it did`, async () => {
    const result = crop(await apply(picture, settings));
    expect(result.equals(crop(picture)), 'it is the input').toBe(false);
    expect(result).toMatchSnapshot(`${name}.png`, TOLERANCE);
  });
}

test('no two references are the same picture', () => {
  const files = CASES.map(([name]) => readFileSync(test.info().snapshotPath(`${name}.png`), 'hex'));
  expect(new Set(files).size).toBe(CASES.length);
});
