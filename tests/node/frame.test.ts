// Straightening, and the crop's size.
import { expect, test } from '@playwright/test';
import { apply } from 'semisparse';

const wave = (x: number, y: number) => 0.5 + 0.2 * Math.sin(x / 90) + 0.2 * Math.sin(y / 70);

/** Waves about the picture's middle. */
function waves(width: number, height: number) {
  const data = new Uint16Array(width * height * 4).fill(65_535);
  for (let at = 0; at < width * height; at++) {
    const [x, y] = [(at % width) + 0.5 - width / 2, Math.floor(at / width) + 0.5 - height / 2];
    data.fill(Math.round(65_535 * wave(x, y)), 4 * at, 4 * at + 3);
  }
  return { width, height, data };
}

for (const [angle, longSide] of [[7], [-45], [-3, 400], [12, 40]]) {
  test(`${angle}° with a long side of ${longSide} leaves no corner empty, and all in its place`, async () => {
    const { width, height, data } = await apply(waves(1200, 900), {
      steps: [],
      frame: { angle, longSide },
    });
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((angle * Math.PI) / 180));
    const share = 900 / (1200 * Math.abs(sin) + 900 * cos);
    const [across, down] = [Math.floor(1200 * share), Math.floor(900 * share)];
    expect(width).toBe(longSide ?? across);
    let most = 0;
    for (let at = 0; at < width * height; at++) {
      const x = (((at % width) + 0.5) / width - 0.5) * across;
      const y = ((Math.floor(at / width) + 0.5) / height - 0.5) * down;
      const error = data[4 * at] / 65_535 - wave(cos * x + sin * y, cos * y - sin * x);
      most = Math.max(most, Math.abs(error), 1 - data[4 * at + 3] / 65_535);
    }
    expect(most).toBeLessThan(longSide === 40 ? 0.015 : 0.002);
  });
}

test('the crop, the turn and the flip come after the angle', async () => {
  const source = waves(300, 200);
  const rest = { crop: [0.2, 0.1, 0.5, 0.6], turn: 90, flip: true } as const;
  const level = await apply(source, { steps: [], frame: { angle: 5 } });
  const [once, twice] = await Promise.all([
    apply(source, { steps: [], frame: { angle: 5, ...rest } }),
    apply(level, { steps: [], frame: rest }),
  ]);
  expect([once.width, once.height]).toEqual([twice.width, twice.height]);
  expect(once.data.every((sample, at) => Math.abs(sample - twice.data[at]) < 20)).toBe(true);
});

test('a square crop is square wherever it lies', async () => {
  for (const x of [0.1, 0.1004, 0.25, 0.3337]) {
    const crop = [x, 0.1, 50.4 / 150, 50.4 / 100] as const;
    expect(await apply(waves(150, 100), { steps: [], frame: { crop } })).toMatchObject({
      width: 50,
      height: 50,
    });
  }
});

test('an angle past 45° is refused by name', async () => {
  await expect(apply(waves(4, 4), { steps: [], frame: { angle: 46 } })).rejects.toThrow(
    /frame\.angle.*45/,
  );
});
