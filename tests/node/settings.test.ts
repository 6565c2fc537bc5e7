import { expect, test } from '@playwright/test';
import { defaultEffect, EFFECTS, resolveSettings } from '../../www/settings/index.ts';

test('missing fields take the defaults of the effect', () => {
  expect(resolveSettings({}).effect).toBe('enhance');
  expect(resolveSettings({ effect: undefined, gain: undefined })).toEqual(resolveSettings({}));
  for (const [effect, { controls }] of Object.entries(EFFECTS)) {
    const defaults = Object.fromEntries(controls.map((control) => [control.key, control.default]));
    expect(resolveSettings({ effect })).toEqual({ effect, ...defaults });
  }
  expect([defaultEffect(false), defaultEffect(true)]).toEqual(['enhance', 'tonemap']);
});

test('given fields are kept, and those of other effects are dropped', () => {
  const input = Object.freeze({ effect: 'pen', lambda: 0, order: 3, darkness: 1, gain: 3.5 });
  const resolved = resolveSettings(input);
  expect(resolved).toMatchObject({ lambda: 0, order: 3, darkness: 1 });
  expect(resolved).not.toHaveProperty('gain');
});

test('bad settings are refused by name', () => {
  const cases: [unknown, string][] = [
    [null, 'Settings must be an object, not null.'],
    [[], 'Settings must be an object, not a list.'],
    ['pen', 'Settings must be an object, not "pen".'],
    [{ effect: 'toString' }, 'effect must be one of "smooth", "enhance"'],
    [{ lamda: 0.1 }, 'There is no setting called "lamda".'],
    [JSON.parse('{"__proto__":{"gain":3}}'), 'There is no setting called "__proto__".'],
    [{ gain: '2' }, 'gain must be a number from 0 to 8, not "2".'],
    [{ gain: Number.NaN }, 'gain must be a number from 0 to 8, not NaN.'],
    [{ gain: null }, 'not null.'],
    [{ gain: Object.create(null) }, 'not an object.'],
    [{ gain: 'x'.repeat(1e5) }, `not "${'x'.repeat(40)}…".`],
    [{ lambda: -1 }, 'lambda must be 0 or a number from 0.0001 to 1, not -1.'],
    [{ kappa: 1 }, 'kappa must be a number from 1.05 to 4, not 1.'],
    [{ order: 2.5 }, 'order must be one of 1, 2, 3, not 2.5.'],
    [{ luminanceOnly: 1 }, 'luminanceOnly must be true or false, not 1.'],
  ];
  for (const [input, message] of cases) {
    expect(() => resolveSettings(input), message).toThrow(
      expect.objectContaining({
        code: 'invalid-settings',
        message: expect.stringContaining(message),
      }),
    );
  }
});

test('every pane is one of the views of its effect', () => {
  for (const { panes, views } of Object.values(EFFECTS)) {
    expect(views.map(({ view }) => view)).toEqual(expect.arrayContaining([...panes]));
  }
});
