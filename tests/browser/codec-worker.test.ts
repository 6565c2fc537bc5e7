import { expect, html, PACKAGE, test } from '../support/fixtures.ts';
import { png } from '../support/pictures.ts';

const files = { 'index.html': html(''), 'small.png': png(2, 1, () => [201, 99, 37, 255]) };

/** Starts to decode a file in a page whose first `dead` workers are killed as they start. */
async function decodeAmidDeaths(page, dead: number): Promise<void> {
  await page.evaluate(async (dead) => {
    const { decode } = await import('./index.js');
    window.workers = 0;
    window.Worker = class extends Worker {
      constructor(...parameters) {
        super(...parameters);
        if (window.workers++ < dead) this.terminate();
      }
    };
    window.outcome = decode(await (await fetch('small.png')).blob()).then(
      ({ width }) => width,
      ({ code }) => code,
    );
  }, dead);
}

for (const [dead, outcome] of [
  [1, 2],
  [2, 'worker-failed'],
]) {
  test(`after ${dead} silent codec workers, a job ends in ${outcome}`, async ({ page, host }) => {
    await page.clock.install();
    await page.goto((await host(PACKAGE, { files })).url);
    await decodeAmidDeaths(page, dead);
    for (let started = 1; started <= dead; started++) {
      await expect.poll(() => page.evaluate('workers')).toBe(started);
      await page.clock.runFor(16_000);
    }
    expect(await page.evaluate('outcome')).toBe(outcome);
  });
}

test('a Display P3 ImageData is saved with its colour space', async ({ page, host }) => {
  await page.goto((await host(PACKAGE, { files })).url);
  const shown = await page.evaluate(async () => {
    const { encode } = await import('./index.js');
    const colorSpace = 'display-p3';
    const image = new ImageData(Uint8ClampedArray.of(200, 60, 50, 255), 1, 1, { colorSpace });
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    const file = new Blob([await encode(image, { format: 'png' })]);
    context.drawImage(await createImageBitmap(file), 0, 0);
    return [...context.getImageData(0, 0, 1, 1).data];
  });
  expect(shown).toEqual([217, 42, 39, 255].map((sample) => expect.closeTo(sample, -0.5)));
});
