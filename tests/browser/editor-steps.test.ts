import { expect, flat, STEP, test } from './editor-driver.ts';
import { CHEEK, Retoucher } from './retouching.ts';

test('steps are added, chosen, weakened, moved, switched and removed', async ({ site, page }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  const hand = await Retoucher.open(site);
  const effects = async () => (await hand.edit()).steps.map(({ effect }: any) => effect);
  const grain = async () => (await hand.result([0.25, 0.3])).grain;
  for (const name of ['Smoothing λ', 'Fine structure α']) {
    await expect(site.slider(name)).toBeInViewport();
  }
  await site.addStep('Illustration');
  expect(await effects()).toEqual(['enhance', 'smooth']);
  const smoothed = await grain();
  await site.type('Amount', '0.5');
  const halfway = await grain();
  await page.getByRole('switch', { name: 'Use Illustration' }).uncheck();
  expect(smoothed).toBeLessThan(halfway);
  expect(halfway).toBeLessThan(await grain());

  await site.button('Move Illustration earlier').press('Enter');
  expect(await effects()).toEqual(['smooth', 'enhance']);
  await expect(site.button('Move Illustration earlier')).toBeFocused();
  await site.button('Step 2: Enhance').click();
  await expect(site.slider('Detail gain')).toBeVisible();
  await expect(site.pane('result')).toHaveAccessibleName('Result');
  await site.button('Remove Enhance').click();
  await expect(site.button('Step 1: Illustration 50%')).toHaveAttribute('aria-current', 'true');

  await site.button('None').click();
  expect((await hand.edit()).steps).toMatchObject([{ enabled: false }]);
  await site.choose('Portrait');
  expect(await effects()).toEqual(['smooth', 'enhance', 'smooth']);
});

test('a preset of one’s own is named, used on another photo, and removed', async ({
  site,
  page,
}) => {
  await site.open();
  await site.type('Detail gain', '5');
  await site.fromPresetMenu('New preset');
  await page.keyboard.type('<b>Crisp</b>\n');
  await site.open([['other.png', flat(90)]]);
  await site.choose('<b>Crisp</b>');
  await expect(site.field('Detail gain')).toHaveValue('5');

  // Reset goes back to the preset's value, not to the effect's.
  await site.slider('Detail gain').press('Shift+ArrowRight');
  await expect(site.field('Detail gain')).toHaveValue('5.1');
  await site.button('Reset Detail gain').click();
  await expect(site.field('Detail gain')).toHaveValue('5');

  await site.fromPresetMenu('Rename the preset');
  await site.field('Name of the preset').fill('Bite');
  await site.button('Keep').click();
  await expect(site.button('Bite')).toHaveAttribute('aria-pressed', 'true');
  await site.fromPresetMenu('Remove the preset');
  await expect(site.button('Bite')).toHaveCount(0);
});

test('stray keys leave neither a slider live nor the focus in a field', async ({ site, page }) => {
  await site.open();
  const [field, slider] = [site.field('Detail gain'), site.slider('Detail gain')];
  for (const [text, key] of [
    ['3', 'Enter'],
    ['7', 'Escape'],
  ]) {
    await field.fill(text);
    await field.press(key);
    await expect(slider).toBeFocused();
    await expect(field).toHaveValue('3');
  }

  const { x, y, width, height } = (await slider.boundingBox())!;
  await page.mouse.move(x + 0.5 * width, y + height / 2);
  await page.mouse.down();
  await page.keyboard.press('Control+s');
  await expect(site.dialog).toBeVisible();
  await page.mouse.move(x + 0.9 * width, y + height / 2);
  await page.mouse.up();
  await page.keyboard.press('Escape');
  await expect(field).toHaveValue('4');
  await expect(slider).toHaveValue('4');
  await site.drag('Detail gain', 0.5, 1);
  await expect(field).toHaveValue('8');
});

test('the filmstrip shows each photo’s edit', async ({ site }) => {
  await site.open([
    ['a.png', STEP],
    ['b.png', CHEEK],
  ]);
  const tile = (index: number) => site.filmstrip.nth(index).locator('canvas');
  const dark = async (index: number) => (await site.measure(tile(index))).right;
  await expect.poll(() => dark(1)).toBeCloseTo(60, -1);
  await site.choose('Pen');
  await site.type('Shading', '0');
  await site.button('Apply to all').click();
  await expect.poll(() => dark(1)).toBeGreaterThan(150);

  await site.button('Crop').click();
  await site.button('Turn left').click();
  const stands = () => tile(0).evaluate(({ width, height }: any) => width < height);
  await expect.poll(stands).toBe(true);
});

test('messages leave the picture in sight, and jargon behind a link', async ({ site, page }) => {
  await site.open([
    ['a.png', STEP],
    ['b.png', flat(90)],
  ]);
  await site.drop([['odd.gif', `GIF89a\x04\0\x04\0\0\0\0${'x'.repeat(40)}`]]);
  await expect(site.alerts).toHaveText('odd.gif: This GIF file is damaged.');
  await site.button('Apply to all').click();
  const stage = (await page.getByRole('group', { name: /^Picture/ }).boundingBox())!;
  for (const message of await page.locator('.message').all()) {
    expect((await message.boundingBox())!.y).toBeGreaterThanOrEqual(stage.y + stage.height);
  }
  await expect(page.locator('.message details p')).toBeHidden();
  await page.getByText('Details', { exact: true }).click();
  await expect(page.locator('.message details p')).toBeVisible();
});
