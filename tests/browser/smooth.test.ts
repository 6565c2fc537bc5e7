import { expect, html, PACKAGE, test } from '../support/fixtures.ts';

test('smooth takes an ImageData, and gives one in the same colour space', async ({
  page,
  host,
}) => {
  const { url } = await host(PACKAGE, { files: { 'index.html': html('') } });
  await page.goto(url);
  const result = await page.evaluate(async () => {
    const { init, smooth } = await import('./index.js');
    await init();
    const image = new ImageData(20, 10, { colorSpace: 'display-p3' });
    image.data.set(image.data.map((_, index) => (index % 4 === 3 ? 255 : 100 + (index % 7))));
    const base = smooth(image, 0.1, 0.02, 2, { order: 1 });
    return {
      shape: [base instanceof ImageData, base.width, base.height, base.colorSpace],
      samples: [...base.data],
      expected: [...smooth(image.data, 20, 10, 0.1, 0.02, 2, { order: 1 })],
    };
  });
  expect(result.shape).toEqual([true, 20, 10, 'display-p3']);
  expect(result.samples).toEqual(result.expected);
  expect(new Set(result.samples)).toEqual(new Set([103, 255]));
});
