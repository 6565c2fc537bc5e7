// Denoise, deband and heal are tested in Rust. These take them through tiles, steps and sample formats.
import { expect, test } from '@playwright/test';
import { apply } from 'semisparse';
import { noise, rgba } from '../support/pictures.ts';

const picture = (width, height, paint) => ({ width, height, data: rgba(width, height, paint) });
const ramp = (x, y) => [90 + x / 20, 120 + y / 4, 150 - x / 30];
const grainy = (amount) => (x, y) =>
  ramp(x, y).map((level, channel) => level + amount * noise(3 * x + channel, y));

/** The root of the mean square of `of(sample, x, y, channel)`, over the pixels that `where` takes. */
function rms({ width, data }, of, where = () => true) {
  let [sum, count] = [0, 0];
  for (let at = 0; at < data.length; at++) {
    const [x, y] = [(at >> 2) % width, Math.floor((at >> 2) / width)];
    if (at % 4 === 3 || !where(x, y)) continue;
    sum += of(data[at], x, y, at % 4) ** 2;
    count++;
  }
  return Math.sqrt(sum / count);
}

const offRamp = (sample, x, y, channel) => sample - ramp(x, y)[channel];
const off =
  ({ width, data }) =>
  (sample, x, y, channel) =>
    sample - data[(y * width + x) * 4 + channel];

/** Linear light, with the right half ten stops brighter. */
function light({ width, height, data }) {
  const samples = Float32Array.from(data, (level, at) =>
    at % 4 === 3 ? 1 : (level / 255) ** 2 * ((at >> 2) % width < width / 2 ? 1 : 1024),
  );
  return { width, height, data: samples };
}

test.describe('denoise', () => {
  const DENOISE = { effect: 'denoise' };

  test('one measure serves every tile, so texture that fills a tile is not taken for noise', async () => {
    const texture = (x, y) => (x > 900 ? 12 * noise(x, y + 999) : 0);
    const source = picture(1800, 96, (x, y) =>
      grainy(3)(x, y).map((level) => level + texture(x, y)),
    );
    const result = await apply(source, DENOISE);
    const error = (...at) => offRamp(...at) - texture(at[1], at[2]);
    expect(rms(result, error, (x) => x < 880)).toBeLessThan(0.6);
    expect(rms(result, error, (x) => x > 920)).toBeLessThan(2.2);
  });

  test("its measure of a high dynamic range is not another effect's", async () => {
    const source = light(picture(400, 96, grainy(8)));
    const first = { ...DENOISE, mask: [{ kind: 'brush', points: [[0.1, 0.5]], radius: 0.1 }] };
    // At a gain of 1 it measures the noise, and changes nothing for it.
    const before = (spareNoise) =>
      apply(source, { steps: [first, { effect: 'enhance', gain: 1, spareNoise }] });
    expect(rms(await before(1), off(await before(0)))).toBe(0);
  });

  test('under 1, strength and colour leave their share of the noise', async () => {
    const source = picture(96, 96, grainy(20));
    const before = rms(source, offRamp);
    const left = async (settings) =>
      rms(await apply(source, { ...DENOISE, ...settings }), offRamp) / before;
    expect((await apply(source, { ...DENOISE, strength: 0 })).data).toEqual(source.data);
    expect(await left({})).toBeLessThan(0.12);
    expect(await left({ strength: 0.5 })).toBeCloseTo(0.5, 1);
    expect(await left({ colour: 0 })).toBeCloseTo(Math.sqrt(2 / 3), 1);
  });

  test('it measures what the steps before it have made', async () => {
    const source = picture(128, 96, grainy(4));
    const boost = { effect: 'enhance', gain: 5, luminanceOnly: false };
    const boosted = await apply(source, boost);
    const together = await apply(source, { steps: [boost, DENOISE] });
    expect(rms(together, off(boosted))).toBeGreaterThan(5);
    expect(rms(together, off(await apply(boosted, DENOISE)))).toBeLessThan(0.7);
  });

  test('and what a broad stroke has made, but a small one changes nothing far from it', async () => {
    const source = picture(1400, 96, grainy(4));
    const after = (shape) =>
      apply(source, { steps: [{ effect: 'enhance', gain: 5, mask: [shape] }, DENOISE] });
    const dab = (x, radius) => ({ kind: 'brush', points: [[x, 0.5]], radius, feather: 0 });
    expect(rms(await after(dab(0.5, 1)), off(await after({ kind: 'all' })))).toBe(0);
    const isFar = (x) => x > 900;
    expect(rms(await after(dab(0.1, 0.05)), off(await apply(source, DENOISE)), isFar)).toBe(0);
  });

  test('it says so when there is nothing to remove', async () => {
    const [clean, noisy] = [ramp, grainy(6)].map((paint) => picture(128, 96, paint));
    const { notices } = await apply(clean, { steps: [DENOISE, DENOISE] });
    expect(notices).toEqual(['Denoise found no noise to remove.']);
    expect(await apply(noisy, DENOISE)).not.toHaveProperty('notices');
    for (const step of [{ ...DENOISE, enabled: false }, { spareNoise: 1 }]) {
      expect(await apply(clean, { steps: [step] })).not.toHaveProperty('notices');
    }
  });

  test('noise under an 8-bit level goes from a 16-bit picture', async () => {
    const data = Uint16Array.from({ length: 96 * 96 * 4 }, (_, at) =>
      at % 4 === 3 ? 65535 : 30000 + 100 * noise(at, 0),
    );
    const result = await apply({ width: 96, height: 96, data }, DENOISE);
    expect(rms(result, (sample) => sample - 30000)).toBeLessThan(10);
  });

  test('a high dynamic range stays one, at any exposure', async () => {
    const [source, truth] = [grainy(10), ramp].map((paint) => light(picture(128, 96, paint)));
    for (const exposure of [1e-6, 1, 1e6]) {
      const data = source.data.map((sample, at) => (at % 4 === 3 ? 1 : sample * exposure));
      const result = await apply({ ...source, data }, DENOISE);
      const error = (sample, x, y, c) => sample / exposure / truth.data[(y * 128 + x) * 4 + c] - 1;
      expect(result.data).toBeInstanceOf(Float32Array);
      expect(rms(result, error)).toBeLessThan(0.4 * rms({ ...source, data }, error));
    }
  });
});

test.describe('deband', () => {
  const DEBAND = { effect: 'deband' };
  const glow = (x, y) => [70 + x / 50, 100 + x / 70 + y / 30, 169 - x / 90];
  const banded = (width, height) =>
    picture(width, height, (x, y) => glow(x, y).map((level) => 4 * Math.round(level / 4)));
  const offGlow = (scale) => (sample, x, y, channel) => sample / scale - glow(x, y)[channel];

  test('bands of 200 pixels and more go, with no seam between tiles', async () => {
    const source = banded(3200, 600);
    const data = Uint16Array.from(source.data, (level) => level * 257);
    const result = await apply({ ...source, data }, DEBAND);
    expect(rms(result, offGlow(257))).toBeLessThan(0.4 * rms(source, offGlow(1)));
    let steepest = 0;
    for (let at = 300 * 3200 * 4; at < (301 * 3200 - 8) * 4; at++) {
      steepest = Math.max(steepest, Math.abs(result.data[at + 32] - result.data[at]) / 257);
    }
    expect(steepest, 'levels in 8 pixels, where an edge was 4').toBeLessThan(0.7);
  });

  test('an 8-bit result is dithered by place, and when it is reduced too', async () => {
    const source = banded(400, 300);
    const changes = ({ width, data }) =>
      Array.from({ length: width - 1 }, (_, x) => data[4 * x] !== data[4 * x + 4]).filter(Boolean);
    const whole = await apply(source, DEBAND);
    const half = await apply(source, { steps: [DEBAND], frame: { longSide: 200 } });
    for (const result of [whole, half]) expect(changes(result).length).toBeGreaterThan(25);
    const { data } = await apply(source, { steps: [DEBAND], frame: { crop: [0.25, 0, 0.5, 1] } });
    expect(data.subarray(0, 800)).toEqual(whole.data.subarray(400, 1200));
  });

  test('under 1, strength leaves its share of the bands', async () => {
    const source = banded(400, 300);
    const change = async (strength) =>
      rms(await apply(source, { ...DEBAND, strength }), off(source));
    expect(await change(0)).toBe(0);
    expect(await change(0.5)).toBeLessThan(0.75 * (await change(1)));
  });

  test('a clean photo and a high dynamic range come back as they were', async () => {
    const source = picture(128, 96, grainy(3));
    for (const clean of [source, light(source)]) {
      expect((await apply(clean, { ...DEBAND, strength: 3 })).data).toEqual(clean.data);
    }
  });

  test('a cut-out is measured on what shows of it', async () => {
    const source = banded(400, 300);
    for (let pixel = 0; pixel < 400 * 100; pixel++) source.data.set([255, 0, 0, 0], 4 * pixel);
    const shows = (_, y) => y >= 100;
    const result = await apply(source, DEBAND);
    expect(rms(result, offGlow(1), shows)).toBeLessThan(0.8 * rms(source, offGlow(1), shows));
  });
});

test.describe('heal', () => {
  const healing = ({ width, height }, radius, ...strokes) => {
    const mask = strokes.map((points) => ({
      kind: 'brush',
      points: points.map(([x, y]) => [(x + 0.5) / width, (y + 0.5) / height]),
      radius: radius / Math.max(width, height),
      feather: 0.25,
    }));
    return { steps: [{ effect: 'heal', mask }] };
  };

  test('a wire through several tiles and a spot on their border go, and nothing else changes', async () => {
    const fromWire = (x, y) => Math.abs(y - 20 - x / 50);
    const fromSpot = (x, y) => Math.hypot(x - 750, y - 150);
    const isSpoilt = (x, y) => fromWire(x, y) < 2 || fromSpot(x, y) < 20;
    const source = picture(1500, 220, (x, y) => (isSpoilt(x, y) ? [255, 0, 255] : grainy(7)(x, y)));
    const [wire] = healing(source, 4, [
      [0, 20],
      [1499, 50],
    ]).steps;
    const [spot] = healing(source, 28, [[750, 150]]).steps;
    const result = await apply(source, {
      steps: [{ ...wire, mask: [...wire.mask, ...spot.mask] }],
    });

    const grain = rms(source, offRamp, (x, y) => !isSpoilt(x, y));
    for (const where of [(x, y) => fromWire(x, y) < 2, (x, y) => fromSpot(x, y) < 20]) {
      expect(rms(result, offRamp, where) / grain).toBeGreaterThan(0.8);
      expect(rms(result, offRamp, where) / grain).toBeLessThan(1.3);
    }
    expect(rms(result, off(source), (x, y) => fromWire(x, y) > 5 && fromSpot(x, y) > 29)).toBe(0);
  });

  test('all that is inside a tight ring goes, unless it states a feather', async () => {
    const isSpot = (x, y) => Math.hypot(x - 80, y - 60) < 20;
    const source = picture(160, 120, (x, y) => (isSpot(x, y) ? [40, 40, 40] : ramp(x, y)));
    const [brush] = healing(source, 23, [[80, 60]]).steps[0].mask;
    const radial = { kind: 'radial', centre: brush.points[0], radii: [23 / 160, 23 / 120] };
    const healed = (shape) => apply(source, { steps: [{ effect: 'heal', mask: [shape] }] });
    for (const shape of [{ ...brush, feather: undefined }, radial]) {
      const result = await healed(shape);
      expect(rms(result, offRamp, (x, y) => Math.hypot(x - 80, y - 60) < 24)).toBeLessThan(1);
      const feathered = await healed({ ...shape, feather: 0.5 });
      expect(rms(feathered, off(source), (x, y) => Math.hypot(x - 80, y - 60) > 18)).toBe(0);
    }
  });

  test('a spot heals the same alone and among a crowd of distant ones', async () => {
    const blocks = (x, y) => grainy(7)(x, y).map((level) => level + 60 * noise(x >> 5, y >> 5));
    const source = picture(480, 320, blocks);
    const isInside = (x, y) => Math.hypot(x - 130, y - 125) < 9;
    const crowd = Array.from({ length: 40 }, (_, i) => [[20 + (i % 8) * 31, 215 + (i >> 3) * 23]]);
    const alone = await apply(source, healing(source, 6, [[130, 125]]));
    const among = await apply(source, healing(source, 6, ...crowd, [[130, 125]]));
    expect(rms(alone, off(source), isInside)).toBeGreaterThan(1);
    expect(rms(among, off(alone), isInside)).toBe(0);
  });

  test('a hole that is wider than a tile can see across is refused', async () => {
    const source = picture(3600, 40, ramp);
    await expect(apply(source, healing(source, 1500, [[1800, 20]]))).rejects.toMatchObject({
      code: 'too-large',
      message: expect.stringContaining('too wide'),
    });
    const whole = await apply(source, { steps: [{ effect: 'heal', mask: [{ kind: 'all' }] }] });
    expect(rms(whole, off(source))).toBe(0);
  });

  test('without texture, the base alone runs through', async () => {
    const source = picture(96, 96, grainy(7));
    const [step] = healing(source, 16, [[48, 48]]).steps;
    const result = await apply(source, { steps: [{ ...step, texture: 0 }] });
    const isInside = (x, y) => Math.hypot(x - 48, y - 48) < 11;
    const grain = (sample, x, y, channel) => off(result)(sample, x + 1, y, channel);
    expect(rms(result, offRamp, isInside)).toBeLessThan(rms(source, offRamp, isInside));
    expect(rms(result, grain, isInside)).toBeLessThan(1);
  });

  test('a range of colours marks specks all over the picture', async () => {
    const isSpeck = (x, y) => x % 40 < 8 && y % 30 > 21;
    const source = picture(160, 110, (x, y) => (isSpeck(x, y) ? [255, 0, 255] : ramp(x, y)));
    const mask = [{ kind: 'colour', colour: [1, 0, 1], range: 0.3 }];
    const result = await apply(source, { steps: [{ effect: 'heal', mask }] });
    expect(rms(result, offRamp)).toBeLessThan(1);
  });

  test('with no hole, or nothing but hole, the picture stays', async () => {
    const source = picture(40, 30, grainy(7));
    const outside = healing(source, 3, [[-20, -20]]).steps[0].mask;
    for (const mask of [undefined, [], [{ kind: 'all' }], outside]) {
      const result = await apply(source, { steps: [{ effect: 'heal', mask }] });
      expect(result.data).toEqual(source.data);
    }
  });

  test('a lamp goes from a high dynamic range, which stays one', async () => {
    const truth = light(picture(128, 64, ramp));
    const source = { ...truth, data: truth.data.slice() };
    source.data.fill(5e4, (32 * 128 + 96) * 4, (32 * 128 + 96) * 4 + 3);
    const result = await apply(source, healing(source, 5, [[96, 32]]));
    const error = (sample, x, y, channel) => sample / truth.data[(y * 128 + x) * 4 + channel] - 1;
    expect(rms(result, error, (x, y) => x === 96 && y === 32)).toBeLessThan(0.03);
    expect(rms(result, error, (x) => x < 88)).toBe(0);
  });
});
