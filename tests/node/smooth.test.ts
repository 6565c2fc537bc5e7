import { runInNewContext } from 'node:vm';
import { expect, test } from '@playwright/test';
import { init, SemisparseError, smooth } from 'semisparse';
import { grainyStep, rgba } from '../support/pictures.ts';

const [WIDTH, HEIGHT] = [61, 47];
const grainy = () => rgba(WIDTH, HEIGHT, grainyStep(WIDTH, HEIGHT));
const run = (samples, options?) => smooth(samples, WIDTH, HEIGHT, 0.1, 0.005, 2, options);
const green = (samples, x, y) => samples[(y * WIDTH + x) * 4 + 1];

test.beforeAll(() => init());

test('removes grain, keeps the step, and leaves its input alone', () => {
  const input = grainy();
  const base = run(input);
  expect(input).toEqual(grainy());
  for (let x = 3; x < 26; x++) expect(Math.abs(green(base, x, 23) - 75)).toBeLessThanOrEqual(1);
  expect(green(base, 31, 23) - green(base, 30, 23)).toBeGreaterThan(90);
});

test('gives the same picture at every depth', () => {
  const bytes = run(new Uint8Array(grainy()));
  const words = run(Uint16Array.from(grainy(), (sample) => sample * 257));
  const floats = run(Float32Array.from(grainy(), (sample) => sample / 255));
  expect([bytes, words, floats].map((array) => array.constructor)).toEqual([
    Uint8ClampedArray,
    Uint16Array,
    Float32Array,
  ]);
  expect(bytes.every((sample, i) => Math.abs(sample - words[i] / 257) < 0.51)).toBe(true);
  expect(bytes.every((sample, i) => Math.abs(sample - floats[i] * 255) < 0.51)).toBe(true);
});

test('takes a Buffer, a view into a larger array, and an array from another realm', () => {
  const padded = new Uint8Array([1, 2, 3, ...grainy(), 4]);
  const foreign = runInNewContext('Uint8ClampedArray').from(grainy());
  for (const input of [Buffer.from(grainy()), padded.subarray(3, -1), foreign]) {
    expect(run(input)).toEqual(run(grainy()));
  }
});

test('every option changes the result', () => {
  const floats = Float32Array.from(grainy(), (sample) => sample / 255);
  const options = [
    {},
    { method: 'hqs' },
    { order: 1 },
    { order: 3 },
    { tau: 0.5 },
    { betaMax: 10 },
    { domain: 'log' },
    { size: 3 },
    { confidence: new Float32Array(WIDTH * HEIGHT).fill(0.5) },
  ];
  expect(new Set(options.map((option) => run(floats, option).join())).size).toBe(options.length);
});

test('alpha comes back unchanged, and a white disc on transparent black stays white', () => {
  const disc = rgba(WIDTH, HEIGHT, (x, y) => {
    const depth = 20 - Math.hypot(x - 30, y - 23);
    return depth > 0 ? [255, 255, 255, 1 + depth * 60] : [0, 0, 0, 0];
  });
  expect(smooth(disc, WIDTH, HEIGHT, 0.1, 1, 2)).toEqual(disc);
});

test('a flat picture, and any picture at lambda 0, come back exactly', () => {
  for (const [width, height] of [
    [1, 1],
    [1, 37],
    [1031, 2],
  ]) {
    const flat = rgba(width, height, () => [3, 128, 254]);
    expect(smooth(flat, width, height, 1, 0.02, 2)).toEqual(flat);
  }
  expect(smooth(grainy(), WIDTH, HEIGHT, 0.1, 0, 2, { domain: 'log' })).toEqual(grainy());
});

test('progress rises to 1, and a callback that throws cancels', () => {
  const heard = [];
  run(grainy(), { onProgress: (fraction) => heard.push(fraction) });
  expect(heard.length).toBeGreaterThan(5);
  expect(heard).toEqual(heard.toSorted((a, b) => a - b));
  expect(heard.at(-1)).toBe(1);

  const stop = () => {
    throw new RangeError('enough');
  };
  expect(() => run(grainy(), { onProgress: stop })).toThrow(RangeError);
});

test('bad arguments throw by name, and the module works afterwards', () => {
  const good = {
    rgba: grainy(),
    width: WIDTH,
    height: HEIGHT,
    alpha: 0.1,
    lambda: 0.005,
    kappa: 2,
  };
  const notNumbers = [Number.NaN, Number.POSITIVE_INFINITY, '2', undefined, null, 2n, Symbol()];
  const bad = {
    rgba: [new Uint8Array(8), [...grainy()], new Float64Array(grainy()), null, 'pixels'],
    width: [0, -WIDTH, WIDTH + 0.5, 2 ** 32 + WIDTH, WIDTH + 1, ...notNumbers],
    height: [0, -1, 0.5, ...notNumbers],
    alpha: [-0.1, ...notNumbers],
    lambda: [-1e-9, ...notNumbers],
    kappa: [1, 0.5, 1.0001, ...notNumbers],
  };
  bad.rgba.push(new Float32Array(WIDTH * HEIGHT * 4).fill(Number.NaN));
  const badOptions = {
    method: ['fast', 1],
    order: [0, 4, 1.5, '2'],
    tau: [-1, 2, Number.NaN],
    betaMax: [0, Number.POSITIVE_INFINITY],
    domain: ['gamma'],
    size: [-1, Number.NaN, Number.POSITIVE_INFINITY, '4'],
    confidence: [
      new Array(WIDTH * HEIGHT).fill(1),
      new Float32Array(WIDTH),
      ...[-0.1, 2, Number.NaN].map((value) => new Float32Array(WIDTH * HEIGHT).fill(value)),
    ],
    tiled: ['no'],
    onProgress: [true],
  };
  const expectRefusal = (name, call) => {
    expect(call).toThrow(SemisparseError);
    expect(call).toThrow(expect.objectContaining({ code: 'invalid-argument' }));
    expect(call).toThrow(name);
  };

  const before = run(grainy());
  for (const [name, values] of Object.entries(bad)) {
    for (const value of values) {
      expectRefusal(name, () => smooth(...Object.values({ ...good, [name]: value })));
    }
  }
  for (const [name, values] of Object.entries(badOptions)) {
    for (const value of values) expectRefusal(name, () => run(grainy(), { [name]: value }));
  }
  expectRefusal('options', () => run(grainy(), 'hqs'));
  expect(run(grainy())).toEqual(before);
});

test('one sample that is not finite is refused, in either domain', () => {
  for (const domain of ['linear', 'log']) {
    for (const sample of [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY]) {
      const floats = new Float32Array(WIDTH * HEIGHT * 4).fill(0.5).with(41, sample);
      expect(() => run(floats, { domain }), `${sample} in ${domain}`).toThrow('finite');
    }
  }
});

test('an input that is detached midway is an error, not a trap', () => {
  const wide = rgba(2500, 2, grainyStep(2500, 2));
  const onProgress = () => structuredClone(wide.buffer, { transfer: [wide.buffer] });
  expect(() => smooth(wide, 2500, 2, 0.1, 0.005, 2, { onProgress })).toThrow('rgba was detached');
});

test('a picture too large to solve in one piece is refused before it is tried', () => {
  const huge = new Uint8Array(6000 * 5000 * 4);
  expect(() => smooth(huge, 6000, 5000, 0.1, 0.005, 2, { tiled: false })).toThrow(
    expect.objectContaining({ code: 'too-large' }),
  );
});
