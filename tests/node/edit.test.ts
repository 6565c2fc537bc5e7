import { expect, test } from '@playwright/test';
import { apply, type Picture, type Shape } from 'semisparse';
import { grainyStep, noise, type Paint, rgba } from '../support/pictures.ts';

const SOFTEN = { effect: 'smooth', lambda: 0.01 } as const;
/** Changes every pixel of the pictures here by tens of levels. */
const BRIGHTEN = { effect: 'tonemap', exposure: 1.5, compression: 0 } as const;

function paint(width: number, height: number, colour: Paint = grainyStep(width, height)) {
  return { width, height, data: rgba(width, height, colour) };
}

function deepen(picture: Picture) {
  return { ...picture, data: Uint16Array.from(picture.data, (sample) => sample * 257) };
}

function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

function pixel({ width, data }: Picture, x: number, y: number) {
  return [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
}

/** The mask at each pixel, as read back from how much of an effect got through. */
async function coverage(picture: Picture, mask: Shape[]) {
  const input = deepen(picture);
  const full = await apply(input, BRIGHTEN);
  const masked = await apply(input, { steps: [{ ...BRIGHTEN, mask }] });
  return (x: number, y: number) => {
    const [before, whole, after] = [input, full, masked].map((each) => pixel(each, x, y)[1]);
    return (after - before) / (whole - before);
  };
}

test.describe('steps', () => {
  test('one step is the flat settings, and none, or one that is off, the picture', async () => {
    const picture = paint(96, 64);
    expect(await apply(picture, { steps: [SOFTEN] })).toEqual(await apply(picture, SOFTEN));
    for (const extent of [{ enabled: false }, { amount: 0 }, { mask: [] }]) {
      expect(await apply(picture, { steps: [{ ...SOFTEN, ...extent }] })).toEqual(picture);
    }
    expect(await apply(picture, { steps: [] })).toEqual(picture);
  });

  test('each works on the unrounded result of the one before, across tiles', async () => {
    const picture = paint(1100, 48);
    const steps = [{ ...SOFTEN, keep: 0.05 }, { gain: 8, lambda: 0.02 }, BRIGHTEN];
    const inTurn = async (input: Picture) => {
      for (const step of steps) input = await apply(input, step);
      return input;
    };
    const { data } = deepen(await apply(picture, { steps }));
    expect(largestDifference(data, (await inTurn(deepen(picture))).data)).toBeLessThan(257);
    expect(largestDifference(data, deepen(await inTurn(picture)).data)).toBeGreaterThan(3 * 257);
  });

  test('a step measures its own input, and reads the pixels around it', async () => {
    const picture = deepen(paint(600, 40));
    const darken = { ...BRIGHTEN, exposure: -3 };
    for (const effect of ['tonemap', 'pencil'] as const) {
      // By size alone: under λ, the rounding between two calls may move an edge of the base.
      const step = { effect, lambda: 0, size: 9 };
      const inTurn = await apply(await apply(picture, darken), step);
      const atOnce = await apply(picture, { steps: [darken, step] });
      expect(largestDifference(atOnce.data, inTurn.data), effect).toBeLessThan(3 * 257);
    }
  });

  test('an amount mixes the effect with its input', async () => {
    const picture = deepen(paint(96, 64));
    const { data } = await apply(picture, BRIGHTEN);
    const quarter = await apply(picture, { steps: [{ ...BRIGHTEN, amount: 0.25 }] });
    const expected = picture.data.map((sample, i) => sample + (data[i] - sample) / 4);
    expect(largestDifference(quarter.data, expected)).toBeLessThanOrEqual(1);
  });

  test('a high dynamic range lasts until a step ends it, outside its mask too', async () => {
    const data = Float32Array.from(paint(96, 64).data, (v, i) => (i % 4 === 3 ? 1 : 2 ** (v / 16)));
    const picture = { width: 96, height: 64, data };
    expect(await apply(picture, { steps: [{ enabled: false }] })).toEqual(picture);
    const plain = await apply(picture, { gain: 1 });
    expect(await apply(picture, { steps: [{ effect: 'tonemap', mask: [] }] })).toEqual(plain);
    const mapped = await apply(picture, { effect: 'tonemap' });
    expect(await apply(picture, { steps: [{ effect: 'tonemap' }, { gain: 1 }] })).toEqual(mapped);
  });

  test('what no step touches of a high dynamic range comes back bit for bit', async () => {
    const data = Float32Array.from(paint(96, 64).data, (v, i) => (i % 4 === 3 ? 1 : v / 50));
    const [negative, hidden] = [
      [-0.25, 3, 0.5, 1],
      [7, -8, 9, 0],
    ];
    data.set([...negative, ...hidden, Number.NaN, Number.POSITIVE_INFINITY, 1e38, 1], 4 * 96 * 9);
    const picture = { width: 96, height: 64, data };
    const denoise = { effect: 'denoise' } as const;
    for (const steps of [[], [{ enabled: false }], [{ amount: 0 }], [{ ...denoise, mask: [] }]]) {
      expect(await apply(picture, { steps })).toEqual(picture);
    }

    const mask = [{ kind: 'brush', points: [[0.7, 0.5]], radius: 0.1 }] as const;
    const masked = await apply(picture, {
      steps: [
        { ...denoise, mask },
        { effect: 'heal', mask },
      ],
    });
    for (const x of [0, 1, 2]) expect(pixel(masked, x, 9)).toEqual(pixel(picture, x, 9));
    expect(pixel(masked, 67, 32)).not.toEqual(pixel(picture, 67, 32));
    expect(pixel(await apply(picture, denoise), 1, 9)).toEqual(hidden);
  });

  test('transparent pixels come through several steps as they were', async () => {
    const grain = grainyStep(96, 64);
    const picture = paint(96, 64, (x, y) => (x < 20 ? [255, 0, y, 0] : [...grain(x, y), 200]));
    const result = await apply(picture, { steps: [SOFTEN, { effect: 'pen' }, {}] });
    expect(pixel(result, 5, 9)).toEqual([255, 0, 9, 0]);
    expect(pixel(result, 50, 9)[3]).toBe(200);
  });
});

test.describe('masks', () => {
  const grey = paint(600, 100, () => [90, 90, 90]);
  const stroke = {
    kind: 'brush',
    points: [
      [0.1, 0.505],
      [0.9, 0.505],
    ],
    radius: 0.05,
  } as const;

  test('a stroke is whole in its middle, and fades to its rim', async () => {
    const at = await coverage(grey, [{ ...stroke, feather: 0.4 }]);
    for (const x of [60, 511, 512, 539]) {
      expect([at(x, 50), at(x, 33), at(x, 81)]).toEqual([1, 1, 0]);
      expect(at(x, 74)).toBeCloseTo(0.5, 2);
    }
    expect([at(29, 50), at(570, 50)]).toEqual([0, 0]);
  });

  test('pressure narrows a stroke, and strokes of low flow build up', async () => {
    const pressed = await coverage(grey, [{ ...stroke, feather: 0, pressures: [1, 0.2] }]);
    expect([pressed(60, 75), pressed(539, 54), pressed(539, 58)]).toEqual([1, 1, 0]);
    const twice = await coverage(grey, [
      { ...stroke, flow: 0.5 },
      { ...stroke, flow: 0.5 },
    ]);
    expect(twice(300, 50)).toBeCloseTo(0.75, 3);
  });

  test('gradients are laid out in pixels, not in fractions', async () => {
    const linear = await coverage(grey, [{ kind: 'linear', from: [0.1, 0], to: [0.2, 0.6] }]);
    expect([linear(20, 20), linear(130, 60)]).toEqual([1, 0]);
    for (const x of [40, 89, 119]) expect(linear(x, 119 - x)).toBeCloseTo(0.5, 3);
    const radial = await coverage(grey, [
      { kind: 'radial', centre: [0.5, 0.5], radii: [0.4, 0.4] },
    ]);
    expect([radial(415, 50), radial(300, 68), radial(540, 50), radial(300, 90)]).toEqual([
      1, 1, 0, 0,
    ]);
    expect(radial(480, 50)).toBeCloseTo(0.5, 1);
  });

  test('shapes are taken in order', async () => {
    const dab = (x: number) => ({ ...stroke, points: [[x, 0.5]], feather: 0 }) as const;
    const at = await coverage(grey, [
      { ...dab(0.1), mode: 'subtract' },
      { kind: 'all' },
      {
        ...stroke,
        feather: 0,
        points: [
          [0.1, 0.5],
          [0.5, 0.5],
        ],
        mode: 'intersect',
      },
      { ...dab(0.3), mode: 'subtract' },
      dab(0.95),
    ]);
    const row = [60, 180, 300, 420, 520, 570].map((x) => at(x, 50));
    expect(row).toEqual([1, 0, 1, 0, 0, 1]);
  });

  // Wide enough for the base to be solved on a reduced copy, whose pixels straddle the edge.
  const halves = paint(2200, 48, (x, y) => {
    const colour = x < 1101 ? [190, 140, 115] : [60, 100, 150];
    const shade = 0.75 + (0.25 * x) / 1100;
    return colour.map((level, channel) => level * shade + 9 * noise(x + 5000 * channel, y));
  });
  const across = (at: (x: number, y: number) => number, from: number, to: number) => {
    const rows = [20, 24, 27];
    const all = rows.flatMap((y) => Array.from({ length: to - from }, (_, x) => at(from + x, y)));
    return [Math.min(...all), Math.max(...all)];
  };

  test('a colour is matched in light and shade, without speckle, up to its edge', async () => {
    const at = await coverage(halves, [{ kind: 'colour', colour: [0.68, 0.5, 0.41], range: 0.3 }]);
    expect(across(at, 0, 1099)).toEqual([1, 1]);
    expect(across(at, 1103, 2200)).toEqual([0, 0]);
  });

  test('so is a range of light', async () => {
    const at = await coverage(halves, [{ kind: 'light', from: 0.53, to: 1 }]);
    expect(across(at, 900, 1099)).toEqual([1, 1]);
    expect(across(at, 1103, 1400)).toEqual([0, 0]);
  });

  test('a stroke that snaps stops at an edge', async () => {
    const dab = {
      kind: 'brush',
      points: [
        [0.47, 0.5],
        [0.49, 0.5],
      ],
      radius: 0.05,
      feather: 0,
    } as const;
    expect(across(await coverage(halves, [dab]), 1000, 1180)).toEqual([1, 1]);
    const at = await coverage(halves, [{ ...dab, snap: true }]);
    expect(across(at, 1000, 1099)).toEqual([1, 1]);
    expect(across(at, 1103, 1200)).toEqual([0, 0]);
  });

  test('but follows shading that changes more than the edge does', async () => {
    const slope = paint(300, 48, (x) => Array(3).fill(x < 200 ? 10 + 0.8 * x : 212));
    const dab = {
      kind: 'brush',
      points: [[0.4, 0.5]],
      radius: 0.35,
      feather: 0,
      snap: true,
    } as const;
    const at = await coverage(slope, [dab]);
    expect(across(at, 25, 190)[0]).toBeGreaterThan(0.95);
    expect(across(at, 215, 222)[1]).toBeLessThan(0.05);
  });
});

test.describe('the frame', () => {
  test('cuts the finished picture, then turns and flips it', async () => {
    const picture = paint(1000, 20, (x, y) => [x % 256, 9 * y, 60 + 30 * noise(x, y), 250 - y]);
    const full = await apply(picture, SOFTEN);
    const sources = {
      0: (x, y) => [x, y],
      90: (x, y) => [y, 9 - x],
      180: (x, y) => [799 - x, 9 - y],
      270: (x, y) => [799 - y, x],
    };
    for (const turn of [0, 90, 180, 270] as const) {
      for (const flip of [false, true]) {
        const [width, height] = turn % 180 ? [10, 800] : [800, 10];
        const expected = paint(width, height, (x, y) => {
          const [u, v] = sources[turn](flip ? width - 1 - x : x, y);
          return pixel(full, 100 + u, 5 + v);
        });
        const frame = { crop: [0.1, 0.25, 0.8, 0.5], turn, flip } as const;
        const result = await apply(picture, { steps: [SOFTEN], frame });
        expect([result.width, result.height]).toEqual([width, height]);
        expect(largestDifference(result.data, expected.data), `${turn} ${flip}`).toBe(0);
      }
    }
  });

  test('reduces in linear light, by any factor', async () => {
    const stripes = paint(2000, 200, (x) => (x % 2 ? [255, 255, 255] : [0, 0, 0]));
    for (const [longSide, short] of [
      [500, 50],
      [30, 3],
      [1, 1],
    ]) {
      const result = await apply(stripes, { steps: [], frame: { longSide, turn: 90 } });
      expect([result.width, result.height]).toEqual([short, longSide]);
      const [level] = pixel(result, short >> 1, longSide >> 1);
      expect(Math.abs(level - 187.5)).toBeLessThan(1);
    }
  });

  test('leaves no seam between the squares that it reduces', async () => {
    const wave = (x: number) => 0.5 + 0.4 * Math.sin(x / 40);
    const data = Float32Array.from({ length: 2000 * 4 * 4 }, (_, i) =>
      i % 4 === 3 ? 1 : wave(((i >> 2) % 2000) + 0.5),
    );
    const result = await apply(
      { width: 2000, height: 4, data },
      { steps: [], frame: { longSide: 1300 } },
    );
    const errors = Array.from(
      { length: 1290 },
      (_, x) => pixel(result, x + 5, 1)[0] - wave((x + 5.5) / 0.65),
    );
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(5e-4);
  });

  test('says what it has done to a panorama', async () => {
    const panorama = { ...paint(8, 4), wraps: true, xmp: '<x/>' };
    const tags = async (frame) => {
      const { wraps, xmp } = await apply(panorama, { steps: [], frame });
      return { wraps, xmp };
    };
    expect(await tags({ longSide: 4 })).toEqual({ wraps: true, xmp: '<x/>' });
    expect(await tags({ flip: true })).toEqual({ wraps: true, xmp: '<x/>' });
    expect(await tags({ crop: [0, 0, 0.5, 1] })).toEqual({ xmp: '<x/>' });
  });
});
