// The three views teach what base and detail are, on a screen of any size.
import { decode } from 'semisparse';
import { grainyStep, noise, png } from '../support/pictures.ts';
import { expect, test } from './editor-driver.ts';

test('Detail is amplified on screen by as much as its label says', async ({ site, page }) => {
  await site.open([['wide.png', png(2400, 1600, (x) => Array(3).fill(120 + 3 * Math.sin(x / 5)))]]);
  const pane = site.pane('detail');
  const scatter = (levels: number[]) => {
    const mean = levels.reduce((sum, level) => sum + level) / levels.length;
    return Math.sqrt(levels.reduce((sum, level) => sum + (level - mean) ** 2, 0) / levels.length);
  };
  for (const [zoom, factor] of [
    ['Fit', 8],
    ['100%', 4],
  ] as const) {
    await site.button(zoom).click();
    await expect(page.getByText(`Detail, amplified ×${factor}`)).toBeVisible();
    await site.final();
    const { data, width, height } = await decode(await pane.screenshot());
    const row = data.slice(4 * width * (height >> 1)).slice(8, 4 * width - 8);
    const shown = scatter([...row.filter((_, at) => at % 4 === 1)]);
    expect(shown / (await site.measure(pane)).grain / factor).toBeCloseTo(1, 0.7);
  }
});

test('the caption gives the selected step as a sum', async ({ site, page }) => {
  const sum = page.locator('.caption b');
  await site.open();
  await expect(sum).toHaveText('Result = base + 2 × detail');
  await site.type('Detail gain', '4');
  await site.type('Amount', '0.5');
  await expect(sum).toHaveText('Result = base + 2.5 × detail');
  await site.choose('Multi-scale');
  await expect(sum).toHaveText('Result = base + 2 × fine + 2.4 × medium + 1 × coarse');
  await site.choose('Enhance');
  await expect(sum).toHaveText('This step = base + 2.5 × detail');
  await site.preset('None').click();
  await expect(sum).toHaveCount(0);
});

test('Close-up finds the fine structure, also in a turned photo', async ({ site }) => {
  const level = (x: number, y: number) => 120 + (x > 2000 ? 14 * noise(x >> 1, y >> 1) : 0);
  await site.open([['corner.png', png(2400, 400, (x, y) => Array(3).fill(level(x, y)))]]);
  for (const frame of [{}, { turn: 180 }]) {
    await site.setEdit({ steps: [{}], frame });
    await site.button('Fit').click();
    await site.button('Close-up').click();
    await expect(site.button('100%')).toHaveAttribute('aria-pressed', 'true');
    await site.final();
    expect((await site.measure(site.pane('result'))).grain).toBeGreaterThan(1);
  }
});

test('Original is switched by a plain click, and held by a key', async ({ site, page }) => {
  await site.open();
  const button = site.button('Hold for the original');
  for (const isOn of ['true', 'false']) {
    await button.evaluate((button: HTMLElement) => button.click());
    await expect(button).toHaveAttribute('aria-pressed', isOn);
  }
  await button.focus();
  for (const key of ['Space', 'Enter']) {
    await page.keyboard.down(key);
    await expect(button).toHaveAttribute('aria-pressed', 'true');
    await page.keyboard.up(key);
    await expect(button).toHaveAttribute('aria-pressed', 'false');
  }
});

test('in a low window, Export shows its title and the toolbar the file’s name', async ({
  site,
  page,
}) => {
  await page.setViewportSize({ width: 720, height: 450 });
  await site.open([['a long name for a photo.jpg', png(48, 32, () => [90, 90, 90])]]);
  for (const width of [1100, 900, 820, 720]) {
    await page.setViewportSize({ width, height: 450 });
    expect((await page.locator('.title .name').boundingBox())!.width).toBeGreaterThan(60);
  }
  await site.button('Export').click();
  await expect(site.dialog.getByRole('combobox')).toBeInViewport({ ratio: 1 });
  await site.dialog.evaluate((dialog) => dialog.scrollBy(0, 1000));
  await expect(site.dialog.getByRole('heading')).toBeInViewport({ ratio: 1 });
  await expect(site.button('Close')).toBeInViewport({ ratio: 1 });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a tap makes a small pane the large one', async ({ site }) => {
    await site.open([['photo.png', png(600, 400, grainyStep(600, 400))]]);
    await expect(site.button('Compare with L0').locator('span')).toBeVisible();
    for (const view of ['base', 'detail', 'result']) {
      const width = async () => (await site.pane(view).boundingBox())!.width;
      expect(await width()).toBeLessThan(130);
      await site.pane(view).tap();
      await expect.poll(width).toBeGreaterThan(350);
    }
  });

  test('the storage note shows whole or not at all', async ({ site, page }) => {
    await site.open();
    const note = page.locator('semi-sparse-panel .note');
    for (const name of ['None', 'Mask', 'Heal', 'Crop']) {
      await site.button(name).click();
      await expect(site.button(name)).toHaveAttribute('aria-pressed', 'true');
      const body = page.locator('semi-sparse-panel .body');
      await body.evaluate((body) => body.scrollTo(0, 0));
      await expect(note).not.toBeInViewport({ ratio: 0.05 });
      await body.evaluate((body) => body.scrollBy(0, 1000));
      await expect(note).toBeInViewport({ ratio: 0.95 });
    }
  });
});
