import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { expect, flat, LARGE, STEP, test } from './editor-driver.ts';

/** The dark theme differs only in its colours, so only those are checked a second time. */
async function expectAccessible(page: Page, colorScheme: 'light' | 'dark') {
  const runOnly = colorScheme === 'dark' ? ['color-contrast'] : undefined;
  const axe = new AxeBuilder({ page }).options({ runOnly, resultTypes: ['violations'] });
  const { violations } = await axe.setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

const background = (page: Page) =>
  page.locator('[part=toolbar]').evaluate((bar) => getComputedStyle(bar).backgroundColor);

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ site, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expectAccessible(page, colorScheme);
    await site.open([
      ['a.png', STEP],
      ['b.png', flat(90)],
      ['bad.png', ''],
    ]);
    await expect(site.alerts).toBeVisible();
    await page.getByText('Advanced').click();
    await site.radio('Before / after').check();
    await site.button('Line plot').click();
    await expectAccessible(page, colorScheme);
    await site.button('Drawing').click();
    await site.button('Preset menu').click();
    await expectAccessible(page, colorScheme);
    await page.keyboard.press('Escape');
    await site.button('Add step').click();
    for (const name of ['Mask', 'Radial', 'Heal', 'Crop']) {
      await site.button(name).click();
      // The tint and the list of parts come with the first shape.
      if (name === 'Mask') await site.button('Paint here').press('Enter');
      await expect(site.button(name)).toHaveAttribute('aria-pressed', 'true');
      await expectAccessible(page, colorScheme);
    }
    for (const name of ['Export', 'Share or embed', 'Help']) {
      await site.button(name).click();
      await expect(site.dialog).toBeVisible();
      await expectAccessible(page, colorScheme);
      await page.keyboard.press('Escape');
      await expect(site.button(name)).toBeFocused();
    }
  });
}

test('the theme follows the system until the user switches it', async ({ site, page }) => {
  const light = await background(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background(page)).not.toBe(light);
  await site.button('Switch between light and dark').click();
  await page.reload();
  expect(await background(page)).toBe(light);
});

test('the keyboard alone opens, adjusts and saves a photo', async ({ site, page }) => {
  const tabTo = async (target: Locator, key = 'Tab') => {
    const isFocused = () => target.evaluate((element) => element.matches(':focus'));
    for (let stop = 0; stop < 50 && !(await isFocused()); stop++) await page.keyboard.press(key);
    await expect(target).toBeFocused();
  };
  const chooser = page.waitForEvent('filechooser');
  await tabTo(site.button('Choose photos'));
  await page.keyboard.press('Enter');
  await (await chooser).setFiles({ name: 'step.png', mimeType: 'image/png', buffer: STEP });
  await site.final();
  await expect(page.getByRole('status').filter({ hasText: 'Final' })).toBeVisible();

  await tabTo(site.button('Skip to the sliders'));
  await page.keyboard.press('Enter');
  await expect(site.slider('Smoothing λ')).toBeFocused();
  await tabTo(site.preset('Smooth'));
  await page.keyboard.press('Enter');
  await tabTo(site.slider('Keep texture'), 'Shift+Tab');
  await page.keyboard.press('End');
  expect(await site.settings()).toMatchObject({ effect: 'smooth', keep: 1 });

  await page.keyboard.press('Control+s');
  await expect(site.dialog).toBeVisible();
  const { name } = await site.download(() => page.keyboard.press('Enter'));
  expect(name).toBe('step-smoothed.png');
});

test.describe('on a small phone', () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test('everything fits, and works by touch', async ({ site, page }) => {
    await expect(site.button('Choose photos')).toBeInViewport({ ratio: 1 });
    await site.open([
      ['a rather long name for a photograph.png', LARGE],
      ['b.png', flat(90)],
    ]);
    await site.radio('Single').tap();
    const buttons = ['Open photos', 'Undo', 'Export', 'Hold for the original', 'Apply to all'];
    for (const name of buttons) await expect(site.button(name)).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect((await site.pane('result').boundingBox())!.width).toBeGreaterThan(300);

    await site.button('Drawing').tap();
    await site.button('Pen').tap();
    await site.button('None').tap();
    await site.button('Undo').tap();
    await expect(site.button('Pen')).toBeInViewport({ ratio: 1 });
    await site.button('Skin').tap();
    await site.button('Soft skin').tap();
    const session = await page.context().newCDPSession(page);
    const swipe = async (from: number, by: { x: number; y: number }) => {
      await site.slider('Keep texture').scrollIntoViewIfNeeded();
      const { x, y, width, height } = (await site.slider('Keep texture').boundingBox())!;
      for (const part of [0, 0.25, 0.5, 0.75, 1]) {
        const touch = { x: x + (from + part * by.x) * width, y: y + height / 2 + part * by.y };
        const type = part === 0 ? 'touchStart' : 'touchMove';
        await session.send('Input.dispatchTouchEvent', { type, touchPoints: [touch] });
      }
      await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    const keep = async () => (await site.settings()).keep;
    await swipe(0.1, { x: 0.4, y: 0 });
    await expect.poll(keep).toBeCloseTo(0.5, 1);
    // Scrolling the panel from a slider's track leaves the slider where it was.
    await swipe(0.9, { x: 0, y: -80 });
    await expect.poll(keep).toBeCloseTo(0.5, 1);
    await expect(site.pane('result')).toBeInViewport({ ratio: 1 });
    // Chromium can take a tap just after a swipe as the end of a fling.
    await expect(async () => {
      if (!(await site.dialog.isVisible())) await site.button('Export').tap({ timeout: 5000 });
      await expect(site.dialog).toBeInViewport({ ratio: 1, timeout: 5000 });
    }).toPass({ timeout: 30_000 });
    expect((await site.save()).name).toMatch(/photograph-smoothed\.png$/);
  });
});
