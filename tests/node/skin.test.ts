import { expect, test } from '@playwright/test';
import { apply } from 'semisparse';
import { noise, rgba } from '../support/pictures.ts';

const SIDE = 400;
/** The Monk Skin Tone scale, by Ellis Monk and Google. */
const TONES = 'f6ede4 f3e7db f7ead0 eadaba d7bd96 a07e56 825c43 604134 3a312a 292420'
  .split(' ')
  .map((hex) => [...Buffer.from(hex, 'hex')]);
const PLACES = { cheek: [170, 240], brow: [170, 150], wall: [30, 200], collar: [200, 385] };

/** A face with a brow, over a white collar and before a wall, under a light with these gains. */
function portrait(tone: number[], wall: number[], light = [1, 1, 1]) {
  const surface = (x: number, y: number): number[] => {
    if (Math.hypot((x - 200) / 110, (y - 200) / 150) > 1) return y > 360 ? [235, 235, 235] : wall;
    const isBrow = Math.abs(x - 170) < 25 && Math.abs(y - 150) < 3;
    return tone.map((level) => level * (isBrow ? 0.4 : 1));
  };
  const paint = (x, y) => surface(x, y).map((level, c) => level * light[c] + 3 * noise(x, y));
  return { width: SIDE, height: SIDE, data: rgba(SIDE, SIDE, paint) };
}

/** The places that the shape covers by more than half. */
async function covered(source: ReturnType<typeof portrait>): Promise<string[]> {
  const darken = { effect: 'develop', exposure: -3 } as const;
  const whole = await apply(source, darken);
  const masked = await apply(source, { steps: [{ ...darken, mask: [{ kind: 'skin' }] }] });
  const isCovered = ([x, y]: number[]): boolean => {
    const at = (y * SIDE + x) * 4 + 1;
    return masked.data[at] < (source.data[at] + whole.data[at]) / 2;
  };
  return Object.keys(PLACES).filter((place) => isCovered(PLACES[place]));
}

test('skin of every tone is found, without its brow or what is around it', async () => {
  for (const tone of TONES) {
    expect.soft(await covered(portrait(tone, [90, 120, 160])), `${tone}`).toEqual(['cheek']);
  }
});

test('and under blue, green and orange light', async () => {
  for (const light of [
    [0.72, 0.86, 1],
    [0.8, 1, 0.8],
    [1, 0.8, 0.55],
  ]) {
    for (const tone of [TONES[4], TONES[7]]) {
      const places = await covered(portrait(tone, [90, 120, 160], light));
      expect.soft(places, `${tone} under ${light}`).toContain('cheek');
      expect.soft(places).not.toContain('brow');
    }
  }
});

test('a cream wall does not pass for the skin of a dark face', async () => {
  expect(await covered(portrait(TONES[9], [240, 232, 220]))).toEqual(['cheek']);
});

test('sky, grass and grey have none, and a picture may be a single pixel', async () => {
  expect(await covered(portrait([70, 130, 60], [110, 150, 220]))).toEqual([]);
  expect(await covered(portrait([150, 150, 150], [60, 60, 60]))).toEqual([]);
  const dot = { width: 1, height: 1, data: rgba(1, 1, () => TONES[5]) };
  const { data } = await apply(dot, { steps: [{ effect: 'smooth', mask: [{ kind: 'skin' }] }] });
  expect(data).toEqual(dot.data);
});
