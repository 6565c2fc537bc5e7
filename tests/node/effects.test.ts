// The formulas are tested in Rust. These tests hold the settings, the kernel and the manual together.
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { apply } from 'semisparse';
import { PRESETS } from '../../www/edit/index.ts';
import { EFFECTS } from '../../www/settings/index.ts';
import { noise, printed, rgba } from '../support/pictures.ts';

const picture = (width, height, paint) => ({ width, height, data: rgba(width, height, paint) });

const stillLife = (width, height) =>
  picture(width, height, (x, y) => {
    const colour =
      Math.hypot(x / width - 0.5, y / height - 0.5) < 0.3 ? [150, 50, 40] : [190, 200, 215];
    const ripple = ((30 * x) / width) * Math.sin(x / 2) * Math.sin(y / 3) - (50 * y) / height;
    return colour.map((level, channel) => level + ripple + 4 * noise(3 * x + channel, y));
  });

function valuesOf(control) {
  if (control.kind === 'slider') return [control.min, control.max];
  return control.kind === 'choice' ? control.options.map(({ value }) => value) : [false, true];
}

const same = (a, b) => Buffer.from(a.data.buffer).equals(Buffer.from(b.data.buffer));

/** These matter only on certain pictures. */
const TESTED_BELOW = ['wrap', 'keepLines', 'descreen'];

for (const [effect, { controls, baseServes }] of Object.entries(EFFECTS)) {
  test(`${effect}: every control reaches the picture, over its whole range`, async () => {
    // Strokes follow the picture's size, so a drawing needs room for them to differ.
    const source = ['pen', 'pencil'].includes(effect) ? stillLife(320, 320) : stillLife(64, 48);
    if (effect === 'deband') source.data = source.data.map((level) => 17 * Math.round(level / 17));
    const mask =
      effect === 'heal' ? [{ kind: 'brush', points: [[0.8, 0.5]], radius: 0.1 }] : undefined;
    const step = { effect, mask, ...(baseServes && { [baseServes[0]]: -0.5 }) };
    const usual = await apply(source, { steps: [step] });
    for (const control of controls.filter(({ key }) => !TESTED_BELOW.includes(key))) {
      for (const value of valuesOf(control).filter((value) => value !== control.default)) {
        // Under a light λ, ADMM is the default method.
        const before = value === 'admm' ? { ...step, lambda: 1 } : step;
        const unchanged = before === step ? usual : await apply(source, { steps: [before] });
        const changed = await apply(source, { steps: [{ ...before, [control.key]: value }] });
        expect(same(changed, unchanged), `${control.key} = ${value}`).toBe(false);
      }
    }
  });

  test(`${effect}: the longest schedule and no smoothing at all both run`, async () => {
    const source = stillLife(12, 9);
    for (const settings of [
      { lambda: 1e-4, kappa: 1.05, method: 'hqs', order: 3 },
      { lambda: 0, alpha: 0 },
    ]) {
      expect((await apply(source, { effect, ...settings })).data).toHaveLength(source.data.length);
    }
  });
}

test('descreen changes a print', async () => {
  const source = picture(96, 96, printed(96, 5));
  const smoothed = (descreen) => apply(source, { effect: 'smooth', descreen });
  expect(same(await smoothed(true), await smoothed(false))).toBe(false);
});

test('neutral settings give back the input', async () => {
  const source = stillLife(61, 47);
  for (const settings of [
    { effect: 'smooth', keep: 1, domain: 'log' },
    { effect: 'enhance', gain: 1 },
    { effect: 'multiscale', fineGain: 1, mediumGain: 1, coarseGain: 1 },
    { effect: 'tonemap', compression: 0 },
    { effect: 'develop' },
  ]) {
    expect(same(await apply(source, settings), source), settings.effect).toBe(true);
  }
});

test('on its defaults, enhance at gain 3.5 leaves a clean step without overshoot', async () => {
  const step = picture(96, 32, (x) => Array(3).fill(x < 48 ? 100 : 140));
  expect(same(await apply(step, { gain: 3.5 }), step)).toBe(true);
});

test('size removes a strong weave and keeps a faint edge, at any resolution', async () => {
  for (const side of [300, 900]) {
    const ground = (x) => (x < side / 2 ? 115 : 135);
    const thread = (at) => Math.sin((2 * Math.PI * 75 * at) / side + 0.7);
    const cloth = picture(side, side, (x, y) =>
      Array(3).fill(ground(x) + 50 * thread(x) * thread(y)),
    );
    const { data } = await apply(cloth, { effect: 'smooth', lambda: 0, size: 12 });
    const columns = Array.from({ length: side }, (_, x) => x).filter(
      (x) => Math.abs(x / side - 0.5) > 0.05 && Math.abs(x / side - 0.5) < 0.4,
    );
    const errors = columns.map((x) => Math.abs(data[((side / 2) * side + x) * 4] - ground(x)));
    expect(Math.max(...errors), `side ${side}`).toBeLessThan(5);
  }
});

test('keepLines spares a hair that size would take', async () => {
  const skin = picture(200, 200, (x) => Array(3).fill(x === 100 ? 75 : 150));
  const hair = async (keepLines) =>
    (await apply(skin, { effect: 'smooth', size: 20, keepLines })).data[(100 * 200 + 100) * 4];
  expect(await hair(0)).toBeGreaterThan(135);
  expect(await hair(1)).toBeLessThan(110);
});

for (const width of [256, 2200]) {
  test(`a panorama ${width} pixels wide gets no seam where its sides meet`, async () => {
    // A pillar stands just right of the seam, where only a solve that wraps can see it from the left.
    const sky = picture(width, 24, (x, y) => {
      const level = 110 + 40 * Math.sin((2 * Math.PI * x) / width) + 3 * noise(x, y);
      return Array(3).fill(level + (x >= 3 && x < 24 ? 25 : 0));
    });
    const seam = async (source, wrap) => {
      const { data } = await apply(source, { effect: 'smooth', lambda: 0.05, wrap });
      return Math.abs(data[12 * width * 4] - data[(13 * width - 1) * 4]);
    };
    const panorama = { ...sky, wraps: true };
    expect(await seam(sky, undefined)).toBeGreaterThan(10);
    expect(await seam(panorama, false)).toBeGreaterThan(10);
    expect(await seam(sky, true)).toBeLessThan(4);
    expect(await seam(panorama, undefined)).toBeLessThan(4);
  });
}

test('the manual gives the range and default of every setting, and every preset', () => {
  const manual = readFileSync('docs/effects.md', 'utf8');
  const section = (title) => manual.split(`\n## ${title}\n`)[1].split('\n## ')[0];
  for (const [effect, { controls }] of Object.entries(EFFECTS)) {
    const own = section(
      effect === 'pen' || effect === 'pencil' ? '`pen` and `pencil`' : `\`${effect}\``,
    );
    const rows = `${own}\n${section('Solver settings')}`.split('\n');
    for (const control of controls) {
      const row = rows.find((line) => line.startsWith(`| \`${control.key}\` |`)) ?? '';
      const [, , range = '', usual = ''] = row.split('|');
      for (const value of valuesOf(control)) expect(range, control.key).toContain(String(value));
      expect(usual.match(/[\w.]+/g), `${effect} ${control.key}`).toContain(String(control.default));
    }
  }
  for (const { label } of PRESETS) expect(section('Presets')).toContain(`| ${label} |`);
});
