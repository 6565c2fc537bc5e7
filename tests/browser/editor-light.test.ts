// A landscape from start to finish: light and colour, a level horizon, and a darker sky.
import { noise, png } from '../support/pictures.ts';
import { expect, test } from './editor-driver.ts';
import { reload } from './editor-storage.ts';
import { Retoucher } from './retouching.ts';

/** A grey sky over grainy ground, all dark and green. The horizon falls to the right by 1 in 10. */
const LANDSCAPE = png(300, 200, (x, y) => {
  const level = (y < 85 + x / 10 ? 110 : 50) + 8 * noise(x, y);
  return [0.85 * level, level, 0.9 * level];
});

async function open(site) {
  await site.open([['hills.png', LANDSCAPE]]);
  return new Retoucher(site);
}

test('Auto and a picked grey set the sliders, each as one step of undo', async ({ site, page }) => {
  const user = await open(site);
  await site.preset('Light and colour').click();
  await expect(site.slider('Smoothing λ')).toHaveCount(0);
  await site.button('Auto').click();
  await expect.poll(async () => (await site.settings()).exposure).toBeGreaterThan(1);
  expect((await site.settings()).tint).toBeGreaterThan(0.2);
  await site.button('Undo').click();
  expect(await site.settings()).toMatchObject({ exposure: 0, tint: 0 });

  await site.button('Pick grey').click();
  await site.element.locator('semi-sparse-grey-overlay button').waitFor();
  await user.drag([[0.5, 0.2]]);
  await expect.poll(async () => (await site.settings()).tint).toBeCloseTo(0.44, 1);
  expect(await site.settings()).toMatchObject({ exposure: 0 });
  await expect(site.pane('original')).toBeVisible();

  await expect(page.getByText('clipped')).toHaveCount(0);
  await site.open([['white.png', png(40, 30, (x) => Array(3).fill(x < 10 ? 255 : 90))]]);
  await site.preset('Light and colour').click();
  await expect(page.getByText('25% clipped')).toBeVisible();
});

test('a sky is darkened by choosing and dragging, and the first step stays', async ({ site }) => {
  const user = await open(site);
  await site.choose('Darken sky');
  await site.element.getByRole('button', { name: 'Start of the gradient' }).waitFor();
  await user.drag([
    [0.2, 0.3],
    [0.2, 0.5],
  ]);
  const [sky, first] = (await site.edit()).steps;
  expect(first).toMatchObject({ effect: 'enhance' });
  expect(first.mask).toBeUndefined();
  expect(sky.mask[0].to[1]).toBeCloseTo(0.5, 1);
  expect((await user.result([0.5, 0.1])).level).toBeLessThan(95);
  expect((await user.result([0.5, 0.9])).level).toBeGreaterThan(45);
});

test('a line levels the horizon, a stroke stays where it is put, and the preview is the export', async ({
  site,
}) => {
  const user = await open(site);
  await user.take('Crop');
  await site.button('Flip').click();
  await site.button('Horizon').click();
  await user.drag([
    [0.1, 0.56],
    [0.9, 0.44],
  ]);
  expect((await site.edit()).frame.angle).toBeCloseTo(-5.7, 0);
  await expect(site.slider('Straighten °')).toHaveValue(/^5\.\d/);
  const ends = [await user.result([0.05, 0.46]), await user.result([0.95, 0.46])];
  expect(Math.min(...ends.map(({ level }) => level))).toBeGreaterThan(95);

  await user.take('Mask');
  await user.drag([[0.1, 0.15]]);
  await site.final();
  expect([await user.tint([0.1, 0.15]), await user.tint([0.1, 0.3])]).toEqual([1, 0]);
  expect(await user.differenceFromExport()).toBeLessThanOrEqual(1);

  const edit = await site.edit();
  await reload(site);
  await site.final();
  expect(await site.edit()).toEqual(edit);
});

test('the keyboard levels a horizon', async ({ site, page }) => {
  await (await open(site)).take('Crop');
  await site.button('Horizon').press('Enter');
  await expect(site.button('Start of the horizon')).toBeFocused();
  await page.keyboard.press('Shift+ArrowUp');
  await page.keyboard.press('Enter');
  expect((await site.edit()).frame.angle).toBeCloseTo(-6.34, 1);
});

test('Crop opens on the whole picture, and draws no handle where the crop has none', async ({
  site,
  page,
}) => {
  const user = await open(site);
  const zoomIn = async () => {
    for (let step = 0; step < 8; step++) await site.button('Zoom in').click();
  };
  await zoomIn();
  await user.take('Crop');
  await expect(site.button('Fit')).toHaveAttribute('aria-pressed', 'true');
  await expect(site.button('Top left corner of the crop')).toHaveCSS('opacity', '1');
  await zoomIn();
  await page.mouse.move(0, 0);
  await expect(site.button('Top left corner of the crop')).toHaveCSS('opacity', '0');
});

test('neither a palm nor a lost release paints, and a pen without pressure fills its ring', async ({
  site,
  page,
}) => {
  const user = await open(site);
  await user.take('Mask');
  const devtools = await page.context().newCDPSession(page);
  const mouse = async (type, place, more = {}) => {
    const event = {
      type,
      ...(await user.onScreen(place)),
      button: 'left',
      buttons: 1,
      clickCount: 1,
      ...more,
    };
    await devtools.send('Input.dispatchMouseEvent', event);
  };
  await mouse('mousePressed', [0.2, 0.2]);
  await mouse('mouseMoved', [0.8, 0.2], { button: 'none', buttons: 0 });
  await mouse('mouseMoved', [0.8, 0.8], { button: 'none', buttons: 0 });
  expect((await user.mask()).map(({ points }) => points.length)).toEqual([1]);

  const pen = { pointerType: 'pen', force: 0.5 };
  await mouse('mousePressed', [0.3, 0.5], pen);
  await mouse('mouseMoved', [0.6, 0.5], pen);
  await mouse('mouseReleased', [0.6, 0.5], { ...pen, buttons: 0 });
  expect((await user.mask())[1].pressures).toBeUndefined();

  for (const pause of [0, 1000]) {
    await page.waitForTimeout(pause);
    const touchPoints = [await user.onScreen([0.7, 0.7])];
    await devtools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
    await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }
  expect(await user.mask()).toHaveLength(2);
});
