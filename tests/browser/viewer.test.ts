import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, final, show, test } from './engine-fixture.ts';

const LONG_PAGE = { below: '<div style="height: 3000px"></div>' };

const level = (page: Page) => page.locator('.level');
const zoom = async (page: Page) => Number.parseInt(await level(page).innerText(), 10);
const scrolled = (page: Page) => page.evaluate(() => scrollY);

async function box(page: Page, view: string) {
  const { x, y, width, height } = await page.locator(`[data-view="${view}"]`).boundingBox();
  return { x, y, width, height, middle: [x + width / 2, y + height / 2] as const };
}

/** Whether a pane at 100% shows exactly the export of its view, from (left, top). */
async function showsFrom(page: Page, view: string, left: number, top: number) {
  await final(page);
  return page.evaluate(
    async ({ view, left, top }) => {
      const whole = await rig.viewer.photo.render({ steps: rig.viewer.steps }, { view });
      return rig.psnr(rig.shown(view), whole, left, top) === Number.POSITIVE_INFINITY;
    },
    { view, left, top },
  );
}

/** Moves fingers from one set of points to another. */
async function swipe(page: Page, from: number[][], to: number[][]) {
  const devtools = await page.context().newCDPSession(page);
  const at = (share: number) =>
    from.map(([x, y], id) => ({
      id,
      x: x + (to[id][0] - x) * share,
      y: y + (to[id][1] - y) * share,
    }));
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
  for (const share of [0.25, 0.5, 0.75, 1]) {
    await devtools.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(share) });
  }
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

test('panes are arranged to suit the picture and the window', async ({ page, visit }) => {
  await visit();
  const grid = async () => {
    const boxes = await Promise.all(['base', 'detail', 'result'].map((view) => box(page, view)));
    return `${new Set(boxes.map(({ x }) => x)).size}×${new Set(boxes.map(({ y }) => y)).size}`;
  };
  await show(page, 400, 600);
  expect(await grid()).toBe('3×1');
  await expect(page.locator('.label')).toHaveText(['Base', /^Detail/, 'Result']);
  await show(page, 600, 400);
  expect(await grid()).toBe('2×2');
  await expect(page.locator('.label')).toHaveText(['Original', 'Base', /^Detail/, 'Result']);
  await page.setViewportSize({ width: 360, height: 740 });
  const width = async (view: string) => (await box(page, view)).width;
  await expect.poll(() => width('result')).toBe(336);
  expect(await width('detail')).toBeCloseTo(107, 0);

  await expect(page.locator('.label').first()).toBeVisible();
  await show(page, 900, 4);
  await expect(page.locator('.label').first()).toBeHidden();
});

test('the result leads on a phone, and in multi-scale', async ({ page, visit }) => {
  await visit();
  await show(page, 400, 600);
  await page.evaluate(() => rig.set({ effect: 'multiscale' }));
  await expect(page.locator('.label')).toHaveText(['Fine', 'Medium', 'Coarse', 'Result']);
  const [fine, merged] = [await box(page, 'fine'), await box(page, 'result')];
  expect(merged.height).toBeGreaterThan(3 * fine.height);
  expect(fine.width / fine.height).toBeCloseTo(merged.width / merged.height, 1);

  await page.setViewportSize({ width: 390, height: 440 });
  await page.evaluate(() => rig.set({}));
  await expect(page.locator('.label')).toHaveText(['Original', 'Base', /^Detail/, 'Result']);
  expect((await box(page, 'result')).height).toBeGreaterThan(380);
  await expect(page.locator('[data-view=detail]')).toBeInViewport({ ratio: 1 });
});

test('the zoom stays between photos of one size', async ({ page, visit }) => {
  await visit();
  await show(page, 300, 200);
  for (const _ of [141, 200]) await page.getByRole('button', { name: 'Zoom in' }).click();
  await show(page, 300, 200);
  await expect(level(page)).toHaveText('200%');
  await show(page, 200, 300);
  await expect(level(page)).toHaveText('100%');
});

test('one zoom and pan moves all panes, by mouse and by keys', async ({ page, visit }) => {
  await visit();
  await show(page, 900, 600, { standalone: true });
  await page.getByRole('button', { name: '100%' }).click();
  const { width, height, middle } = await box(page, 'base');
  const [left, top] = [Math.round((900 - width) / 2), Math.round((600 - height) / 2)];

  await page.mouse.move(...middle);
  await page.mouse.down();
  await page.mouse.move(middle[0] + 50, middle[1] - 30, { steps: 2 });
  await page.mouse.up();
  for (const view of ['base', 'detail', 'result']) {
    expect(await showsFrom(page, view, left - 50, top + 30), view).toBe(true);
  }
  await page.keyboard.press('ArrowRight');
  expect(await showsFrom(page, 'result', left + 10, top + 30)).toBe(true);
  for (const key of ['Shift+ArrowLeft', 'Shift+ArrowUp']) await page.keyboard.press(key);
  expect(await showsFrom(page, 'result', 0, 0)).toBe(true);

  await page.keyboard.press('+');
  await expect(level(page)).toHaveText('141%');
  await page.keyboard.press('-');
  await expect(level(page)).toHaveText('100%');
  await page.keyboard.press('0');
  await expect(page.getByRole('button', { name: 'Fit' })).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('1');
  await expect(level(page)).toHaveText('100%');
});

test('zooming keeps the spot under the pointer, and no canvas outgrows the view', async ({
  page,
  visit,
}) => {
  await page.setViewportSize({ width: 424, height: 352 });
  await visit();
  await show(page, 800, 600, { layout: 'single', standalone: true });
  await expect(level(page)).toHaveText('50%');
  const { x, y } = await box(page, 'result');
  await page.mouse.dblclick(x + 100, y + 60);
  await expect(level(page)).toHaveText('100%');
  expect(await showsFrom(page, 'result', 100, 60)).toBe(true);

  for (let notch = 0; notch < 20; notch++) await page.mouse.wheel(0, -120);
  await expect(level(page)).toHaveText('3200%');
  await final(page);
  const pane = await page.evaluate(() => {
    const { width, height, data } = rig.shown('result');
    return { width, height, colours: new Set(new Uint32Array(data.buffer)).size };
  });
  expect(pane).toMatchObject({ width: 400, height: 300 });
  // Pixels are crisp squares, of which 14 by 11 are in view at most.
  expect(pane.colours).toBeLessThanOrEqual(14 * 11);
  expect(pane.colours).toBeGreaterThan(10);
});

test('the wipe shows the original on its left, by mouse and by keys', async ({ page, visit }) => {
  await visit();
  await show(page, 600, 400, { layout: 'wipe' });
  const { x, y, middle } = await box(page, 'result');
  const viewAt = (offset: number) =>
    page.evaluate(
      ([x, y]) => rig.viewer.shadowRoot.elementFromPoint(x, y).dataset.view,
      [x + offset, y + 99],
    );
  expect([await viewAt(200), await viewAt(400)]).toEqual(['original', 'result']);
  expect(await showsFrom(page, 'original', 0, 0)).toBe(true);

  const handle = page.getByRole('slider', { name: 'Before and after' });
  await page.mouse.move(...middle);
  await page.mouse.down();
  await page.mouse.move(x + 120, middle[1]);
  await page.mouse.up();
  await expect(handle).toHaveAttribute('aria-valuenow', '20');
  expect(await viewAt(200)).toBe('result');
  await page.keyboard.press('ArrowRight');
  await expect(handle).toHaveAttribute('aria-valuenow', '22');
  await page.keyboard.press('End');
  expect(await viewAt(550)).toBe('original');
});

test('holding shows the original, and letting go the result', async ({ page, visit }) => {
  await visit();
  await show(page, 300, 200, { layout: 'single' });
  await page.evaluate(() => Object.assign(rig.viewer, { original: true }).updateComplete);
  await expect(page.locator('.label')).toHaveText('Original');
  await final(page);
  const psnr = await page.evaluate(() => rig.psnr(rig.shown('original'), rig.viewer.photo.picture));
  expect(psnr).toBe(Number.POSITIVE_INFINITY);
  await page.evaluate(() => Object.assign(rig.viewer, { original: false }).updateComplete);
  expect(await showsFrom(page, 'result', 0, 0)).toBe(true);
});

test('transparency is shown once, not stacked on its draft', async ({ page, visit }) => {
  await visit();
  const alphas = await page.evaluate(async () => {
    await rig.open(rig.generate(900, 600, 128));
    await rig.rendered('final');
    return [...new Set(rig.shown('result').data.filter((_, i) => i % 4 === 3))];
  });
  expect(alphas).toEqual([128]);
});

test('a wide-gamut photo keeps its colours on a wide-gamut screen', async ({ page, visit }) => {
  await visit();
  const devtools = await page.context().newCDPSession(page);
  const colourOn = async (gamut: string) => {
    await devtools.send('Emulation.setEmulatedMedia', {
      features: [{ name: 'color-gamut', value: gamut }],
    });
    return page.evaluate(async () => {
      const linear = (v: number) => (v < 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
      const curves = Float32Array.from({ length: 768 }, (_, i) => linear((i % 256) / 255));
      const toSrgb = Float32Array.of(
        1.2249,
        -0.2249,
        0,
        -0.0421,
        1.0421,
        0,
        -0.0196,
        -0.0786,
        1.0983,
      );
      const data = Uint8ClampedArray.of(240, 30, 30, 255);
      await rig.open({ width: 1, height: 1, data, colour: { curves, toSrgb } });
      await rig.rendered('final');
      const shown = rig.shown('result');
      return [shown.colorSpace, ...shown.data];
    });
  };
  expect(await colourOn('p3')).toEqual(['display-p3', 240, 30, 30, 255]);
  expect(await colourOn('srgb')).toEqual(['srgb', 255, 0, 0, 255]);
});

test('the line plot follows the chosen row and the sliders', async ({ page, visit }) => {
  await visit();
  await show(page, 600, 400, { layout: 'single', plot: true });
  const roughness = async (curve: string) => {
    const points = (await page.locator(`path.${curve}`).getAttribute('d')).split('L');
    const levels = points.map((point) => Number(point.split(' ')[1]));
    return levels.slice(1).reduce((sum, next, i) => sum + Math.abs(next - levels[i]), 0);
  };
  await expect(page.getByRole('img', { name: /along row 200$/ })).toBeVisible();
  const { x, y } = await box(page, 'result');
  await page.mouse.click(x + 300, y + 60);
  await expect(page.getByRole('img', { name: /along row 60$/ })).toBeVisible();
  await page.getByRole('slider', { name: 'Row' }).press('ArrowRight');
  await expect(page.getByRole('img', { name: /along row 61$/ })).toBeVisible();

  const expected = await page.evaluate(() => {
    const { data } = rig.viewer.photo.picture;
    const green = (x: number) => data[(61 * 600 + x) * 4 + 1];
    return Array.from({ length: 599 }, (_, x) => Math.abs(green(x + 1) - green(x))).reduce(
      (a, b) => a + b,
    );
  });
  const input = await roughness('input');
  expect(input / expected).toBeCloseTo(1, 1);
  expect(await roughness('base')).toBeLessThan(input / 2);

  await page.evaluate(() => {
    rig.viewer.dragging = true;
    rig.set({ lambda: 0 });
  });
  await expect.poll(() => roughness('base')).toBeGreaterThan(input * 0.99);
});

test('the line plot runs along a row of the picture as it is framed', async ({ page, visit }) => {
  await visit();
  const frame = { crop: [0.1, 0.2, 0.5, 0.5], turn: 90 };
  await show(page, 200, 120, { layout: 'single', view: 'original', plot: true, frame });
  await expect(page.getByRole('img', { name: /along row 50$/ })).toBeVisible();
  const points = (await page.locator('path.input').getAttribute('d')).split('L');
  const onScreen = await page.evaluate(() => {
    const { data, width } = rig.shown('original');
    return Array.from({ length: width }, (_, x) => {
      const [r, g, b] = data.subarray((50 * width + x) * 4);
      return 0.2126 * r + 0.7152 * g + 0.0722 * b;
    });
  });
  const plotted = points.map((point) => -Number(point.split(' ')[1]));
  expect(plotted).toEqual(onScreen.map((level) => expect.closeTo(level, 0)));
});

test('the page keeps its wheel and keys until the user works in the viewer', async ({
  page,
  visit,
}) => {
  await visit(LONG_PAGE);
  await show(page, 900, 600);
  const fitted = await zoom(page);
  await page.keyboard.press('+');
  await page.mouse.move(400, 200);
  await page.mouse.wheel(0, 40);
  await expect.poll(() => scrolled(page)).toBe(40);
  await page.mouse.wheel(0, -40);
  await expect.poll(() => scrolled(page)).toBe(0);
  expect(await zoom(page)).toBe(fitted);

  await page.mouse.click(400, 200);
  await page.keyboard.press('ArrowDown');
  await expect.poll(() => scrolled(page)).toBe(40);
  await page.mouse.wheel(0, -100);
  await expect.poll(() => zoom(page)).toBeGreaterThan(fitted);
  expect(await scrolled(page)).toBe(40);

  await page.mouse.move(400, 790);
  await page.mouse.move(400, 200);
  await page.mouse.wheel(0, 60);
  await expect.poll(() => scrolled(page)).toBe(100);
});

test('every control is labelled', async ({ page, visit }) => {
  await visit();
  await show(page, 300, 200, { layout: 'wipe', plot: true });
  const { violations } = await new AxeBuilder({ page }).include('semi-sparse-viewer').analyze();
  expect(violations).toEqual([]);
});

test.describe('on a phone', () => {
  test.use({
    viewport: { width: 360, height: 700 },
    deviceScaleFactor: 3,
    hasTouch: true,
    isMobile: true,
  });

  test.beforeEach(async ({ page, visit }) => {
    await visit({ below: `${LONG_PAGE.below}<meta name="viewport" content="width=device-width">` });
    await show(page, 1200, 600, { layout: 'single' });
  });

  test('a pane has a pixel for each of the screen’s', async ({ page }) => {
    const { width } = await box(page, 'result');
    expect(await page.evaluate(() => rig.shown('result').width)).toBe(width * 3);
    expect(await page.evaluate(() => rig.likeness('result'))).toBeGreaterThan(50);
  });

  test('two fingers zoom; one pans when zoomed, and else scrolls the page', async ({ page }) => {
    const fitted = await zoom(page);
    await swipe(
      page,
      [
        [140, 330],
        [220, 330],
      ],
      [
        [60, 330],
        [300, 330],
      ],
    );
    await expect.poll(async () => (await zoom(page)) / fitted).toBeCloseTo(3, 1);

    await final(page);
    const before = await page.evaluateHandle(() => rig.shown('result'));
    await swipe(page, [[100, 400]], [[200, 300]]);
    await final(page);
    expect(await page.evaluate((old) => rig.psnr(rig.shown('result'), old), before)).toBeLessThan(
      25,
    );
    expect(await scrolled(page)).toBe(0);

    // Chromium can take a tap just after a swipe as the end of a fling, so the mouse presses this.
    await page.getByRole('button', { name: 'Fit' }).click();
    await expect.poll(() => zoom(page)).toBe(fitted);
    // The compositor decides what a touch does, and learns of the change only with a later frame.
    await expect(async () => {
      await swipe(page, [[180, 400]], [[180, 200]]);
      await expect.poll(() => scrolled(page), { timeout: 3000 }).toBeGreaterThan(100);
    }).toPass({ timeout: 30_000 });
  });
});
