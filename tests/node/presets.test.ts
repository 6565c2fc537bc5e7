import { expect, test } from '@playwright/test';
import { apply } from 'semisparse';
import { PRESETS, resolveEdit } from '../../www/edit/index.ts';
import { EFFECTS } from '../../www/settings/index.ts';
import { noise, printed, rgba } from '../support/pictures.ts';

const picture = (width, height, paint) => ({ width, height, data: rgba(width, height, paint) });
const green = ({ width, data }, x, y) => data[(y * width + x) * 4 + 1];
const preset = (id) => ({ steps: PRESETS.find((preset) => preset.id === id)!.steps });
const rms = (values) =>
  Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
const range = (length) => Array.from({ length }, (_, index) => index);

test('presets are distinct, survive JSON, and cover every effect', () => {
  const texts = PRESETS.map(({ steps }) => JSON.stringify({ steps }));
  expect(new Set(texts).size).toBe(PRESETS.length);
  expect(new Set(PRESETS.map(({ id }) => id)).size).toBe(PRESETS.length);
  expect(texts.map((text) => JSON.stringify(resolveEdit(JSON.parse(text))))).toEqual(texts);
  expect(new Set(PRESETS.flatMap(({ steps }) => steps.map(({ effect }) => effect)))).toEqual(
    // Healing is nothing without a photo's own spots.
    new Set(Object.keys(EFFECTS).filter((effect) => effect !== 'heal')),
  );
});

test('no preset draws a rim along a faint step', async () => {
  const photographic = PRESETS.filter(({ steps }) => !['pen', 'pencil'].includes(steps[0].effect));
  for (const [width, height] of [
    [256, 64],
    [640, 320],
  ]) {
    const step = picture(width, height, (x) => Array(3).fill(x < width / 2 ? 110 : 150));
    for (const { id, steps } of photographic) {
      const result = await apply(step, { steps });
      const row = range(width).map((x) => green(result, x, height / 2));
      const rim = Math.max(row[0] - Math.min(...row), Math.max(...row) - row[width - 1]);
      expect.soft(rim, `${id} at ${width} pixels`).toBeLessThanOrEqual(2);
    }
  }
});

/** Mottling at several scales, with discs in it, at any resolution. */
function mottled(side) {
  const wave = (u, v, n) => Math.sin(n * u + 2 * Math.sin(0.7 * n * v)) * Math.sin(n * v + n);
  return picture(side, side, (x, y) => {
    const [u, v] = [(x + 0.5) / side, (y + 0.5) / side];
    const disc = Math.hypot(((3 * u) % 1) - 0.5, ((3 * v) % 1) - 0.5) < 0.3 ? 45 : 0;
    const level = 110 + disc + 6 * wave(u, v, 90) + 8 * wave(u, v, 330) + 9 * wave(u, v, 640);
    return [level + 20, level, level - 15];
  });
}

test('presets that work by size change a picture as much at nine times the pixels', async () => {
  const [small, large] = [mottled(400), mottled(1200)];
  const change = async (source, id) => {
    const result = await apply(source, preset(id));
    return rms(
      range(9000)
        .map((i) => 4 * ((i * 7919) % source.width ** 2) + 1)
        .map((at) => result.data[at] - source.data[at]),
    );
  };
  for (const id of ['dramatic', 'remove-pattern']) {
    const ratio = (await change(large, id)) / (await change(small, id));
    expect.soft(Math.abs(Math.log(ratio)), id).toBeLessThan(Math.log(1.25));
  }
});

test('Portrait softens pale and dark skin, and sharpens the rest', async () => {
  const bands = [
    [235, 190, 170],
    [110, 72, 55],
    [70, 110, 160],
  ];
  const source = picture(900, 600, (x, y) =>
    bands[Math.floor(x / 300)].map((level) => level + 6 * noise(x, y)),
  );
  const result = await apply(source, preset('portrait'));
  const grain = (of, left) =>
    rms(range(200).map((x) => green(of, left + x, 300) - green(of, left + x + 1, 300)));
  const [pale, dark, blue] = [50, 350, 650].map(
    (left) => grain(result, left) / grain(source, left),
  );
  expect(Math.max(pale, dark)).toBeLessThan(0.65);
  expect(blue).toBeGreaterThan(1.2);
});

test('Remove pattern keeps the tones and the edges of a print, at any pitch', async () => {
  const tone = (x) => (x < 100 ? 40 : 190);
  for (const period of [4.3, 7, 15]) {
    const source = picture(200, 160, printed(200, period));
    const result = await apply(source, preset('remove-pattern'));
    const errors = (left) => range(100).map((y) => green(result, left, 30 + y) - tone(left));
    for (const x of [40, 160]) expect.soft(rms(errors(x)), `${period} at ${x}`).toBeLessThan(2);
    const beside = Math.ceil(0.6 * period);
    expect.soft(rms([...errors(99 - beside), ...errors(100 + beside)])).toBeLessThan(14);
  }
});

test('where there is no screen, Remove pattern works by size alone', async () => {
  const source = picture(300, 300, (x, y) =>
    Array(3).fill(90 + x / 4 + 30 * noise(x >> 1, y >> 1)),
  );
  const [step] = preset('remove-pattern').steps;
  expect(await apply(source, step)).toEqual(await apply(source, { ...step, descreen: false }));
});

test('Dramatic boosts texture, and not the noise of a sky', async () => {
  const source = picture(600, 400, (x, y) => {
    const texture = y < 200 ? 0 : 14 * Math.sin(1.9 * x) * Math.sin(1.7 * y);
    return range(3).map((c) => 110 + 20 * c + texture + 6 * noise(3 * x + c, y));
  });
  const result = await apply(source, preset('dramatic'));
  const grain = (of, y) => rms(range(500).map((x) => green(of, x, y) - green(of, x + 1, y)));
  expect(grain(result, 100) / grain(source, 100)).toBeLessThan(1.1);
  expect(grain(result, 301) / grain(source, 301)).toBeGreaterThan(1.7);
});

test('Night photo lifts the shadows and not their noise', async () => {
  const source = picture(256, 256, (x, y) => range(3).map((c) => 35 + 14 * noise(3 * x + c, y)));
  const result = await apply(source, preset('night'));
  const row = (of) => range(256).map((x) => green(of, x, 128));
  const mean = row(result).reduce((sum, level) => sum + level) / 256;
  expect(mean).toBeGreaterThan(48);
  expect(rms(row(result).map((level) => level - mean))).toBeLessThan(3);
});

test('each stop of a slider gives another picture than the one before', async () => {
  const source = mottled(128);
  for (const { key, stops = [] } of EFFECTS.smooth.controls.filter(
    ({ kind }) => kind === 'slider',
  )) {
    const settings = (stop) => ({ effect: 'smooth', lambda: 0.007, [key]: stop });
    const results = await Promise.all(stops.map((stop) => apply(source, settings(stop))));
    for (const [index, { data }] of results.slice(1).entries()) {
      const change = rms(Array.from(data, (level, at) => level - results[index].data[at]));
      expect.soft(change, `${key} ${stops[index + 1]}`).toBeGreaterThan(0.1);
    }
  }
});
