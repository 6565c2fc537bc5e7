// Draws the figures of docs/effects.md: crops at 100% of the site's samples, under the presets.
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { rolldown } from 'rolldown';
import { apply, decode } from 'semisparse';
import { hash } from './scene.js';
import { saveSheet } from './sheet.js';

/** @typedef {import('semisparse').Picture} Picture */

const WWW = new URL('../../www/', import.meta.url);

const PRESETS = await shippedPresets();
const [astronaut, coffee, dandelions, sunrise] = await Promise.all(
  ['astronaut.jpg', 'coffee.jpg', 'dandelions.jpg', 'sunrise.exr'].map(async (name) =>
    decode(await readFile(new URL(`site/public/samples/${name}`, WWW))),
  ),
);

await figure('skin', astronaut, [110, 10, 230, 240], 3, ['soft-skin', 'portrait']);
await figure('detail', dandelions, [620, 380, 420, 280], 2, ['clarity', 'texture', 'dramatic']);
await figure('tonemap', sunrise, [230, 90, 280, 280], 3, ['balanced', 'vivid']);
await figure('drawings', coffee, [130, 0, 300, 300], 3, [
  'illustration',
  'ink',
  'outline',
  'pencil',
  'graphite',
]);
await figure('pattern', printed(coffee), [110, 0, 400, 300], 2, ['remove-pattern']);
await figure('denoise', noisy(astronaut), [60, 20, 340, 300], 2, ['denoise']);
await healing();

/**
 * Saves a crop of the picture, and the same under each preset.
 * @param {string} name
 * @param {Picture} picture
 * @param {[x: number, y: number, width: number, height: number]} crop In pixels.
 * @param {number} columns
 * @param {string[]} ids
 */
async function figure(name, picture, [x, y, width, height], columns, ids) {
  /** @type {import('semisparse').Frame} */
  const frame = {
    crop: [x / picture.width, y / picture.height, width / picture.width, height / picture.height],
  };
  // A gain of 1 changes nothing, but gives a high dynamic range its plain exposure.
  const cells = [await apply(picture, { steps: [{ gain: 1, lambda: 0 }], frame })];
  for (const id of ids) {
    const preset = PRESETS.find((preset) => preset.id === id);
    if (!preset) throw new Error(`There is no preset called ${id}.`);
    cells.push(await apply(picture, { steps: preset.steps, frame }));
  }
  await saveSheet(name, columns, cells);
}

/** The picture under a printer's screen, at 45°. @param {Picture} picture @returns {Picture} */
function printed({ width, height, data }) {
  const screened = Uint8ClampedArray.from(data, (level, index) => {
    const [x, y] = [(index >> 2) % width, Math.floor(index / 4 / width)];
    const dots = Math.cos(1.1 * (x + y)) + Math.cos(1.1 * (x - y));
    return index % 4 === 3 ? level : level + (dots * level * (255 - level)) / 510;
  });
  return { width, height, data: screened };
}

/** The picture under white noise of σ 15. @param {Picture} picture @returns {Picture} */
function noisy({ width, height, data }) {
  const grainy = Uint8ClampedArray.from(data, (level, index) =>
    index % 4 === 3 ? level : level + 15 * (hash(index, 1) + hash(index, 2) + hash(index, 3)),
  );
  return { width, height, data: grainy };
}

/** Saves the coffee with a scratch and two spots, and the same healed without and with texture. */
async function healing() {
  const { width, height } = coffee;
  /** @type {[number, number][][]} */
  const paths = [
    [
      [0.72, 0.05],
      [0.9, 0.7],
    ],
    [[0.88, 0.2]],
    [[0.63, 0.45]],
  ];
  /** @param {number} pixels @returns {import('semisparse').Shape[]} */
  const strokes = (pixels) =>
    paths.map((points) => ({
      kind: 'brush',
      points,
      radius: (pixels + (points.length > 1 ? 0 : 6)) / width,
      feather: 0.25,
    }));
  // Pen leaves white paper where there is nothing to draw.
  const marks = {
    effect: /** @type {const} */ ('pen'),
    shading: 0,
    darkness: 0,
    mask: strokes(1.5),
  };
  const spoilt = await apply(coffee, { steps: [marks] });

  /** @type {import('semisparse').Frame} */
  const frame = { crop: [1 - 280 / width, 0, 280 / width, 300 / height] };
  const cells = [await apply(spoilt, { steps: [], frame })];
  for (const texture of [0, 1]) {
    const steps = [{ effect: /** @type {const} */ ('heal'), texture, mask: strokes(5) }];
    cells.push(await apply(spoilt, { steps, frame }));
  }
  await saveSheet('heal', 3, cells);
}

/**
 * The package does not export them, and Node 20 cannot import TypeScript.
 * @returns {Promise<typeof import('../../www/edit/presets.ts').PRESETS>}
 */
async function shippedPresets() {
  const bundle = await rolldown({ input: fileURLToPath(new URL('edit/presets.ts', WWW)) });
  const { output } = await bundle.generate();
  return (await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`)).PRESETS;
}
