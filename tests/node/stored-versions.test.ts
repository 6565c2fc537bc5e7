import { expect, test } from '@playwright/test';
import { apply } from 'semisparse';
import { PRESETS, resolveEdit } from '../../www/edit/index.ts';
import { EFFECTS } from '../../www/settings/index.ts';
import { FOURTH_VERSION } from '../../www/stored/fourth-version.ts';
import { LATEST_VERSION, pack, unpack } from '../../www/stored/versions.ts';
import { usesOnly } from '../../www/stored/words.ts';
import { noise, rgba } from '../support/pictures.ts';

const methodOf = (step: object, version = 3, hdr?: boolean) =>
  unpack('It', { version, edit: { steps: [step] }, settings: step, hdr }).steps[0].method;

test('the latest version has a word for every setting and every preset', () => {
  expect(LATEST_VERSION).toBe(4);
  for (const [effect, { controls }] of Object.entries(EFFECTS)) {
    for (const control of controls) {
      const values =
        'max' in control
          ? [control.min, control.max, ...(control.allowsZero ? [0] : [])]
          : 'options' in control
            ? control.options.map(({ value }) => value)
            : [true, false];
      for (const value of values) {
        const edit = resolveEdit({ effect, [control.key]: value });
        expect(usesOnly(FOURTH_VERSION, edit), `${effect}'s ${control.key} ${value}`).toBe(true);
      }
    }
  }
  for (const preset of PRESETS) expect(usesOnly(FOURTH_VERSION, preset), preset.id).toBe(true);
  for (const step of [{ effect: 'blur' }, { gain: 9 }, { mask: [{ kind: 'sky' }] }]) {
    expect(usesOnly(FOURTH_VERSION, { steps: [step] } as never)).toBe(false);
  }
});

test('an older edit gets "admm" where "crisp" would change it, and the new default elsewhere', () => {
  const cases: [object, string][] = [
    [{ effect: 'smooth' }, 'crisp'],
    [{ effect: 'smooth', lambda: 0.01, method: 'admm' }, 'crisp'],
    [{ effect: 'smooth', lambda: 0.011 }, 'admm'],
    [{ effect: 'enhance', lambda: 0.3, method: 'admm' }, 'admm'],
    [{ effect: 'enhance', lambda: 0.3, method: 'hqs' }, 'hqs'],
    [{ effect: 'multiscale' }, 'admm'],
    [{ effect: 'tonemap' }, 'admm'],
    [{ effect: 'pen', lambda: 0, method: 'admm' }, 'crisp'],
  ];
  for (const [step, method] of cases) {
    for (const version of [1, 2, 3]) expect(methodOf(step, version), `${version}`).toBe(method);
  }
  expect(methodOf({ effect: 'develop', exposure: 1, method: 'admm' })).toBe('crisp');
  expect(methodOf({ effect: 'develop', shadows: 0.5 })).toBe('admm');
  expect([false, true, undefined].map((hdr) => methodOf({}, 3, hdr))).toEqual([
    undefined,
    'admm',
    'admm',
  ]);
  expect(methodOf({ effect: 'smooth', lambda: 0.5 }, 4)).toBe('crisp');
});

test('an older edit keeps its pixels', async () => {
  const data = rgba(96, 64, (x, y) => [60, 90, 120].map((level) => level + x + 30 * noise(x, y)));
  const photo = { width: 96, height: 64, data };
  for (const effect of ['smooth', 'enhance', 'multiscale', 'tonemap', 'develop', 'pencil']) {
    for (const lambda of [0, 0.01, 0.015, 1]) {
      const step = { effect, lambda, shadows: 0.5 };
      const opened = await apply(photo, unpack('It', { version: 3, edit: { steps: [step] } }));
      const saved = await apply(photo, { ...step, method: 'admm' } as never);
      expect(Buffer.from(opened.data).equals(Buffer.from(saved.data)), effect).toBe(true);
    }
  }
});

test('every method comes back, from the lowest version that can say it', () => {
  const versions = { crisp: [1, 4], admm: [4, 1], hqs: [1, 1] };
  for (const [method, expected] of Object.entries(versions)) {
    for (const [index, lambda] of [0.005, 0.1].entries()) {
      const edit = resolveEdit({ effect: 'smooth', lambda, method });
      const packed = pack(edit);
      expect(packed.version, `${method} at ${lambda}`).toBe(expected[index]);
      expect(unpack('It', JSON.parse(JSON.stringify(packed)))).toEqual(edit);
    }
  }
});
