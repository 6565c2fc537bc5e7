import { expect, test } from './editor-driver.ts';
import { BLEMISH, HIGH, type PicturePoint, Retoucher, WIDE } from './retouching.ts';

const SKIN: PicturePoint = [0.25, 0.3];
const WALL: PicturePoint = [0.75, 0.3];
const near = (...numbers: number[]) => numbers.map((number) => expect.closeTo(number, 1.5));

test('a stroke shows as it is made, limits the step, and is one step of undo', async ({
  site,
  page,
}) => {
  const hand = await Retoucher.open(site);
  await site.type('Detail gain', '4');
  const boosted = (await hand.result(WALL)).grain;
  await hand.take('Mask');
  await hand.drag(
    [
      [0.1, 0.3],
      [0.2, 0.3],
      [0.4, 0.3],
    ],
    async () => {
      await expect.poll(() => hand.tint(SKIN)).toBe(1);
      expect(await hand.tint(WALL)).toBe(0);
    },
  );
  expect(await hand.mask()).toMatchObject([{ kind: 'brush', radius: expect.closeTo(20 / WIDE) }]);
  expect((await hand.result(SKIN)).grain).toBeGreaterThan(0.7 * boosted);
  expect((await hand.result(WALL)).grain).toBeLessThan(0.5 * boosted);
  expect(await hand.differenceFromExport()).toBe(0);

  await site.button('Eraser').click();
  await hand.drag([SKIN]);
  await expect.poll(() => hand.tint(SKIN)).toBe(0);
  await site.button('Invert').click();
  await expect.poll(async () => [await hand.tint(SKIN), await hand.tint(WALL)]).toEqual([1, 1]);
  await page.getByRole('switch', { name: 'Show the mask' }).uncheck();
  await expect.poll(() => hand.tint(WALL)).toBe(0);

  for (const _ of ['invert', 'erase', 'paint']) await page.keyboard.press('Control+z');
  expect((await hand.edit()).steps).toMatchObject([{ gain: 4 }]);
  expect(await hand.mask()).toBeUndefined();
  // On a step without a mask, the eraser takes from the whole photo.
  await hand.drag([SKIN]);
  expect(await hand.mask()).toMatchObject([{ kind: 'all' }, { mode: 'subtract' }]);
});

test('a pen’s pressure sets the width of its stroke', async ({ site, page }) => {
  const hand = await Retoucher.open(site);
  await hand.take('Mask');
  const devtools = await page.context().newCDPSession(page);
  const pen = { pointerType: 'pen', button: 'left', clickCount: 1 } as const;
  for (const [type, x, force] of [
    ['mousePressed', 0.2, 0.05],
    ['mouseMoved', 0.5, 0.5],
    ['mouseMoved', 0.8, 1],
    ['mouseReleased', 0.8, 0],
  ] as const) {
    const at = await hand.onScreen([x, 0.5]);
    await devtools.send('Input.dispatchMouseEvent', { type, ...pen, ...at, force });
  }
  await expect.poll(hand.mask).toMatchObject([{ pressures: near(0.19, 0.58, 1) }]);
  await site.final();
  expect([await hand.tint([0.2, 0.55]), await hand.tint([0.8, 0.53])]).toEqual([0, 1]);
});

test('picks select a colour or a brightness, and take from each other', async ({ site }) => {
  const hand = await Retoucher.open(site);
  const tints = async () => [await hand.tint([0.1, 0.9]), await hand.tint([0.9, 0.9])];
  await hand.take('Mask', 'Colour');
  await hand.drag([SKIN]);
  await expect.poll(tints).toEqual([1, 0]);
  await site.button('Brightness').click();
  await hand.drag([WALL]);
  await expect.poll(tints).toEqual([1, 1]);
  await site.type('Darkest', '0.9');
  await expect.poll(tints).toEqual([1, 0]);
  await site.button('Remove Brightness').click();
  await site.button('Remove Colour').click();
  expect(await hand.mask()).toBeUndefined();
  await site.radio('Subtract').check();
  await hand.drag([SKIN]);
  await expect.poll(tints).toEqual([0, 1]);
});

test('gradients are drawn, and moved by their handles', async ({ site, page }) => {
  const hand = await Retoucher.open(site);
  await hand.take('Mask', 'Linear');
  await expect
    .poll(async () => [await hand.tint([0.5, 0.1]), await hand.tint([0.5, 0.9])])
    .toEqual([1, 0]);
  await hand.drag([
    [0.9, 0.8],
    [0.7, 0.8],
  ]);
  await hand.drag([
    [0.7, 0.8],
    [0.4, 0.8],
  ]);
  expect(await hand.mask()).toEqual([{ kind: 'linear', from: near(0.9, 0.8), to: near(0.4, 0.8) }]);

  await site.button('Radial').click();
  await hand.drag([
    [0.5, 0.5],
    [0.3, 0.4],
  ]);
  await site.button('Width of the gradient').press('Shift+ArrowRight');
  expect((await hand.mask())[1]).toMatchObject({
    centre: near(0.3, 0.4),
    radii: near(80 / WIDE, 0.3),
  });
  await page.getByRole('combobox', { name: 'How Radial joins' }).selectOption('Intersect');
  await expect.poll(() => hand.tint([0.95, 0.5])).toBe(0);

  // A dialog ends a drag where it is.
  await hand.drag(
    [
      [0.3, 0.4],
      [0.5, 0.4],
    ],
    async () => {
      await page.keyboard.press('Control+s');
      await expect(site.dialog).toBeVisible();
      await page.mouse.move(10, 10);
    },
  );
  expect((await hand.mask())[1].centre).toEqual(near(0.5, 0.4));
});

test('a click heals a blemish, and another restores it', async ({ site }) => {
  const hand = await Retoucher.open(site);
  await site.button('None').click();
  await hand.take('Heal');
  expect((await hand.result(BLEMISH)).level).toBeLessThan(60);
  await hand.drag([BLEMISH]);
  await hand.drag([
    [0.6, 0.2],
    [0.9, 0.2],
  ]);
  await expect(site.button('Step 2: Heal 2 spots')).toBeVisible();
  expect(Math.abs((await hand.result(BLEMISH)).level - 160)).toBeLessThan(5);
  await expect.poll(() => hand.tint(BLEMISH)).toBe(0);

  await site.radio('Restore').check();
  await expect.poll(() => hand.tint(BLEMISH)).toBe(1);
  await hand.drag([BLEMISH]);
  await expect(site.button('Step 2: Heal 1 spot')).toBeVisible();
  expect((await hand.result(BLEMISH)).level).toBeLessThan(60);
});

test('the crop keeps its ratio, and the framed preview is the export', async ({ site, page }) => {
  const hand = await Retoucher.open(site);
  await hand.take('Crop');
  await site.radio('1:1').check();
  await expect(page.getByText(`${HIGH} × ${HIGH}`)).toBeVisible();
  await hand.drag([
    [250 / WIDE, 0.99],
    [200 / WIDE, 0.74],
  ]);
  await expect(page.getByText('150 × 150')).toBeVisible();
  await hand.drag([
    [0.4, 0.4],
    [0.1, 0.9],
  ]);
  expect((await hand.edit()).frame.crop).toEqual([0, 0.25, 0.5, 0.75]);
  await site.radio('Free').check();
  await site.button('Right edge of the crop').press('Shift+ArrowRight');

  for (const name of ['Turn right', 'Flip', 'Turn right', 'Turn left', 'Turn left', 'Flip']) {
    await site.button(name).click();
    await site.radio('Before / after').click();
    expect(await hand.differenceFromExport(), name).toBe(0);
    await hand.take('Crop');
  }
  await site.button('Flip').click();
  expect((await hand.edit()).frame).toMatchObject({ turn: 180, flip: true });

  // Tools work in the photo's own places, however it is framed.
  await site.button('Turn right').click();
  await hand.take('Heal');
  await hand.drag([[2 / 3, 75 / 170]]);
  expect((await hand.mask(1))[0].points).toEqual([near(...BLEMISH)]);
});

test('the keyboard alone picks, dabs, heals and crops', async ({ site, page }) => {
  const hand = await Retoucher.open(site);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('m');
  await expect(site.button('Paint here')).toBeFocused();
  await site.button('Colour').press('Enter');
  await expect(site.button('Pick from the picture here')).toBeFocused();
  await press('Shift+ArrowLeft', 'Enter');
  await expect.poll(() => hand.tint(SKIN)).toBe(1);
  for (const tint of [0, 1]) {
    await press('m');
    await expect.poll(() => hand.tint(SKIN)).toBe(tint);
  }
  await press('e');
  await expect(site.button('Erase here')).toBeFocused();
  await press(',', 'Enter');
  expect((await hand.mask())[1]).toMatchObject({
    mode: 'subtract',
    radius: expect.closeTo(16 / WIDE, 4),
  });

  await press('h');
  await expect(site.button('Heal here')).toBeFocused();
  await press('Shift+ArrowDown', 'Enter');
  expect((await hand.mask(1))[0].points).toEqual([near(0.5, 0.6)]);

  await press('c');
  await expect(site.button('Top left corner of the crop')).toBeFocused();
  await press('Shift+ArrowDown', 'Escape');
  expect((await hand.edit()).frame.crop).toEqual([0, 0.1, 1, 0.9]);
  await expect(site.button('Adjust')).toHaveAttribute('aria-pressed', 'true');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('one finger paints, and two zoom without leaving a mark', async ({ site, page }) => {
    const hand = await Retoucher.open(site);
    await hand.take('Mask');
    const devtools = await page.context().newCDPSession(page);
    const touch = async (
      type: 'touchStart' | 'touchMove' | 'touchEnd',
      ...places: PicturePoint[]
    ) => {
      const points = await Promise.all(places.map((place) => hand.onScreen(place)));
      const touchPoints = points.map((point, id) => ({ ...point, id }));
      await devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
    };
    await touch('touchStart', [0.1, 0.3]);
    await touch('touchMove', [0.4, 0.3]);
    await touch('touchEnd');
    await expect.poll(hand.mask).toHaveLength(1);
    expect(await hand.tint(SKIN)).toBe(1);

    await touch('touchStart', [0.4, 0.5]);
    await touch('touchStart', [0.4, 0.5], [0.6, 0.5]);
    await touch('touchMove', [0.3, 0.5], [0.7, 0.5]);
    await touch('touchEnd');
    await expect(page.locator('.level')).toHaveText('200%');
    expect(await hand.mask()).toHaveLength(1);
  });
});
