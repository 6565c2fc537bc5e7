import { expect, test } from '@playwright/test';
import { cropRect, framedSize, LIMITS, resolveEdit, settingsOf } from '../../www/edit/index.ts';
import { resolveSettings } from '../../www/settings/index.ts';

const DAB = { kind: 'brush', points: [[0.5, 0.5]], radius: 0.1 };

const masked = (shape: unknown) => ({ steps: [{}, { mask: [{ kind: 'all' }, shape] }] });
const framed = (frame: unknown) => ({ steps: [], frame });

test('flat settings are an edit of one step', () => {
  expect(resolveEdit({ gain: 3 })).toEqual({ steps: [resolveSettings({ gain: 3 })] });
  expect(resolveEdit({ steps: [{ gain: 3, amount: 1, enabled: true }] })).toEqual(
    resolveEdit({ gain: 3 }),
  );
});

test('a resolved edit is a copy that resolves to itself', () => {
  const mask = [
    { ...DAB, pressures: [0.5], feather: 0, flow: 0.5, snap: true, mode: 'add' },
    { kind: 'linear', from: [0, -1], to: [0, 2], mode: 'intersect' },
    { kind: 'radial', centre: [0.5, 0.5], radii: [0.2, 1.5], mode: 'subtract' },
    { kind: 'colour', colour: [1, 0.5, 0], range: 0.2 },
    { kind: 'light', from: 0.5, to: 1 },
  ];
  const frame = { crop: [0.1, 0.2, 0.9, 0.8], turn: 270, flip: true, longSide: 800 };
  const input = { steps: [{ effect: 'pen', amount: 0.5, enabled: false, mask }], frame };
  const edit = resolveEdit(input);
  expect(edit).toMatchObject(input);
  expect(edit.steps[0].mask?.[0]).not.toBe(mask[0]);
  expect(resolveEdit(JSON.parse(JSON.stringify(edit)))).toStrictEqual(edit);
  expect(settingsOf(edit.steps[0])).toEqual(resolveSettings({ effect: 'pen' }));
});

test('a bad edit is refused with the path of its field', () => {
  const shape = 'steps[1].mask[1]';
  const cases: [unknown, string][] = [
    [{ frame: {} }, 'steps must be a list, not undefined.'],
    [{ steps: [], gain: 2 }, 'An edit has no field called "gain".'],
    [{ steps: [null] }, 'steps[0] must be an object, not null.'],
    [{ steps: new Array(1) }, 'steps[0] must be an object, not undefined.'],
    [{ steps: [{}, { gain: 9 }] }, 'steps[1].gain must be a number from 0 to 8, not 9.'],
    [{ steps: [{ effect: 'blur' }] }, 'steps[0].effect must be one of'],
    [{ steps: [{ gian: 2 }] }, 'steps[0] has no setting called "gian".'],
    [{ steps: [{ amount: 50 }] }, 'steps[0].amount must be a number from 0 to 1, not 50.'],
    [{ steps: [{ enabled: 0 }] }, 'steps[0].enabled must be true or false, not 0.'],
    [{ steps: [{ mask: DAB }] }, 'steps[0].mask must be a list, not an object.'],
    [masked({ kind: 'toString' }), `${shape}.kind must be one of "all", "brush"`],
    [masked({ ...DAB, mode: 'xor' }), `${shape}.mode must be one of "add"`],
    [masked({ ...DAB, size: 1 }), `${shape} has no field called "size".`],
    [masked({ ...DAB, radius: 0 }), `${shape}.radius must be a number above 0`],
    [masked({ ...DAB, points: [] }), `${shape}.points must hold at least one point.`],
    [masked({ ...DAB, points: [[0, Number.NaN]] }), `${shape}.points[0][1] must be a number`],
    [masked({ ...DAB, points: [[120, 80]] }), `${shape}.points[0][0] must be a number from -4`],
    [masked({ ...DAB, points: [[0]] }), `${shape}.points[0] must be a list of 2 numbers`],
    [masked({ ...DAB, pressures: [1, 1] }), `${shape}.pressures must have a number for each`],
    [masked({ kind: 'linear', from: [0, 0], to: [0, 0] }), `${shape}.to must be another point`],
    [masked({ kind: 'colour', colour: [255, 0, 0], range: 0 }), `${shape}.colour[0] must be`],
    [masked({ kind: 'light', from: 0.6, to: 0.4 }), `${shape}.to must be a number from 0.6 to 1`],
    [framed({ crop: [0.5, 0, 0.6, 1] }), 'frame.crop[2] must be at most 0.5'],
    [framed({ crop: [0, 0, 1, 0] }), 'frame.crop[3] must be a number above 0'],
    [framed({ turn: 45 }), 'frame.turn must be one of 0, 90, 180, 270, not 45.'],
    [framed({ longSide: 1.5 }), 'frame.longSide must be a whole number from 1 up, not 1.5.'],
  ];
  for (const [edit, message] of cases) {
    expect(() => resolveEdit(edit)).toThrow(message);
    expect(() => resolveEdit(edit)).toThrow(expect.objectContaining({ code: 'invalid-settings' }));
  }
});

test('an edit past a limit is refused before any of it is read', () => {
  const stroke = (count: number) => ({ ...DAB, points: new Array(count) });
  expect(() => resolveEdit({ steps: new Array(1e9) })).toThrow(`may have ${LIMITS.steps}`);
  expect(() => resolveEdit({ steps: [{ mask: new Array(1e9) }] })).toThrow('steps[0].mask makes');
  expect(() => resolveEdit({ steps: [{ mask: [stroke(LIMITS.points), stroke(1)] }] })).toThrow(
    `steps[0].mask[1].points makes ${LIMITS.points + 1} points`,
  );
  expect(resolveEdit({ steps: new Array(LIMITS.steps).fill({}) }).steps).toHaveLength(LIMITS.steps);
});

test('a frame keeps at least one pixel, and never enlarges', () => {
  const size = { width: 500, height: 400 };
  const crop = [0.2, 0.25, 0.6, 0.5] as const;
  expect(cropRect({ crop }, size)).toEqual({ x: 100, y: 100, width: 300, height: 200 });
  expect(cropRect({ crop: [1, 0, 1e-9, 1e-9] }, size)).toEqual({
    x: 499,
    y: 0,
    width: 1,
    height: 1,
  });
  expect(framedSize({ crop, turn: 90, longSide: 30 }, size)).toEqual({ width: 20, height: 30 });
  expect(framedSize({ longSide: 9000 }, size)).toEqual(size);
  expect(framedSize({ longSide: 1 }, { width: 9, height: 1 })).toEqual({ width: 1, height: 1 });
});
