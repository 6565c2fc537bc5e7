import { expect, test } from '@playwright/test';
import { apply, decode, encode, init, smooth } from 'semisparse';
import { grainyStep, rgba } from '../support/pictures.ts';

const EFFECTS = ['smooth', 'enhance', 'multiscale', 'tonemap', 'pen', 'pencil'] as const;

function grainy(width = 96, height = 64) {
  return { width, height, data: rgba(width, height, grainyStep(width, height)) };
}

function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

test('leaves its input as it was', async () => {
  const picture = grainy();
  const before = picture.data.slice();
  const result = await apply(picture, { gain: 3 });
  expect(picture.data).toEqual(before);
  expect(result).toMatchObject({ width: 96, height: 64 });
  expect(largestDifference(result.data, before)).toBeGreaterThan(5);
});

test('gives the same base as smooth, across tiles', async () => {
  const picture = grainy(1500, 900);
  const model = { alpha: 0.1, lambda: 0.004, kappa: 2 };
  const base = await apply(picture, { effect: 'smooth', keep: 0, ...model });
  await init();
  const direct = smooth(picture.data, 1500, 900, model.alpha, model.lambda, model.kappa);
  expect(largestDifference(base.data, direct)).toBeLessThanOrEqual(1);
});

test('keeps 8 and 16 bits exactly at gain 1, with the profile and metadata', async () => {
  const picture = grainy();
  const deep = Uint16Array.from(picture.data, (value, i) => value * 256 + (i % 251));
  const tags = { profile: Uint8Array.of(1, 2), exif: Uint8Array.of(3, 4) };
  for (const data of [picture.data, deep]) {
    expect(await apply({ ...picture, data, ...tags }, { gain: 1 })).toEqual({
      ...picture,
      data,
      ...tags,
    });
  }
});

test('turns a high dynamic range into 16-bit sRGB, whatever its samples hold', async () => {
  const picture = grainy();
  const data = Float32Array.from(picture.data, (value, i) => (i % 4 === 3 ? 1 : 2 ** (value / 16)));
  data.set([Number.NaN, Number.POSITIVE_INFINITY, -5], 400);
  const result = await apply(
    { ...picture, data, profile: Uint8Array.of(1) },
    { effect: 'tonemap' },
  );
  expect(result.data).toBeInstanceOf(Uint16Array);
  expect(result.profile).toBeUndefined();
  const green = (x: number) => result.data[(40 * 96 + x) * 4 + 1];
  expect(green(20)).toBeGreaterThan(0);
  expect(green(80)).toBeGreaterThan(green(20) + 5000);
});

test("filters in the caller's own profile, not in the one that the file had", async () => {
  const picture = grainy();
  const tagged = await decode(
    await encode({ ...picture, colorSpace: 'display-p3' }, { format: 'png' }),
  );
  // With a gamma of 1, which is filtered under another curve.
  const profile = tagged.profile.slice();
  const view = new DataView(profile.buffer);
  for (let at = 132; at < 132 + 12 * view.getUint32(128); at += 12) {
    if (Buffer.from(profile).toString('latin1', at + 1, at + 4) !== 'TRC') continue;
    profile.set(Buffer.from('curv\0\0\0\0\0\0\0\0'), view.getUint32(at + 4));
  }
  const fromFile = await apply(
    await decode(await encode({ ...picture, profile }, { format: 'png' })),
  );
  const plain = await apply(picture);
  expect(largestDifference(fromFile.data, plain.data)).toBeGreaterThan(1);
  for (const input of [picture, tagged]) {
    expect(largestDifference((await apply({ ...input, profile })).data, fromFile.data)).toBe(0);
  }
});

test('takes a Buffer that is a window on a larger one', async () => {
  const picture = grainy();
  const data = Buffer.concat([Buffer.alloc(3), Buffer.from(picture.data.buffer)]).subarray(3);
  expect(await apply({ ...picture, data })).toEqual(await apply(picture));
});

test('runs every effect on one pixel, one row and one column', async () => {
  for (const effect of EFFECTS) {
    for (const [width, height] of [
      [1, 1],
      [2500, 1],
      [1, 2500],
    ]) {
      const { data } = await apply(grainy(width, height), { effect });
      expect(data.length, `${effect} at ${width}×${height}`).toBe(width * height * 4);
      expect(data.at(-1)).toBe(255);
    }
  }
});

test('reports rising progress that ends at 1', async () => {
  const fractions: number[] = [];
  await apply(grainy(600, 400), {}, { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(2);
  expect(fractions).toEqual([...new Set(fractions)].sort((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test('stops when it is aborted, before or during the work, and works afterwards', async () => {
  const aborted = { code: 'aborted' };
  await expect(apply(grainy(), {}, { signal: AbortSignal.abort() })).rejects.toMatchObject(aborted);

  const controller = new AbortController();
  let last = 0;
  const onProgress = (fraction: number) => {
    last = fraction;
    // From the event loop, as a user's click would come.
    setImmediate(() => controller.abort());
  };
  const work = apply(grainy(1500, 900), {}, { signal: controller.signal, onProgress });
  await expect(work).rejects.toMatchObject(aborted);
  expect((await apply(grainy())).width).toBe(96);
  expect(last).toBeLessThan(0.5);
});

test('an error in onProgress fails that call alone', async () => {
  const onProgress = () => {
    throw new Error('from the caller');
  };
  const [failed, other] = await Promise.allSettled([
    apply(grainy(), {}, { onProgress }),
    apply(grainy()),
  ]);
  expect(failed).toMatchObject({ reason: { message: 'from the caller' } });
  expect(other.status).toBe('fulfilled');
});

test('names what is wrong with its arguments', async () => {
  const good = grainy(2, 2);
  const cases = [
    [[undefined], /picture must be an object/],
    [[Promise.resolve(good)], /await/],
    [[{ ...good, width: 0 }], /picture\.width .* not 0/],
    [[{ ...good, height: 1.5 }], /picture\.height .* not 1\.5/],
    [[{ ...good, width: '2' }], /picture\.width .* not "2"/],
    [[{ ...good, data: [...good.data] }], /picture\.data must be/],
    [[{ ...good, data: new Float64Array(16) }], /picture\.data must be/],
    [[{ ...good, data: new Uint8Array(12) }], /12 samples, but 2×2 RGBA pixels need 16/],
    [[good, {}, null], /options must be an object/],
    [[good, {}, { signal: new AbortController() }], /options\.signal/],
    [[good, {}, { onProgress: 1 }], /options\.onProgress/],
  ] as const;
  for (const [input, message] of cases) {
    const error = { code: 'invalid-argument', message: expect.stringMatching(message) };
    await expect(apply(...input)).rejects.toMatchObject(error);
  }
  const error = { code: 'invalid-settings', message: expect.stringContaining('lambda') };
  await expect(apply(good, { lambda: -1 })).rejects.toMatchObject(error);
});
