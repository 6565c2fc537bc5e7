import { grainyStep, png } from '../support/pictures.ts';
import { expect, RADIANCE, STEP, test } from './editor-driver.ts';

test('a dropped picture splits into base, detail and enhanced, which follow λ and α', async ({
  site,
}) => {
  const views = async () => {
    await site.final();
    const panes = ['base', 'detail', 'result'].map((view) => site.measure(site.pane(view)));
    const [base, detail, enhanced] = await Promise.all(panes);
    return { base, detail, enhanced };
  };
  await site.open();
  await site.type('Detail gain', '3.5');

  // Much smoothing: the step stays in the base, and all the grain goes to the detail.
  await site.drag('Smoothing λ', 0.3, 0.55);
  const smooth = await views();
  for (const { left, right } of [smooth.base, smooth.enhanced]) {
    expect(Math.abs(left - 75)).toBeLessThan(2);
    expect(Math.abs(right - 175)).toBeLessThan(2);
  }
  expect(Math.abs(smooth.detail.left - 128)).toBeLessThan(3);
  expect(Math.abs(smooth.detail.right - 128)).toBeLessThan(3);
  expect(smooth.base.grain).toBeLessThan(1.2);
  expect(smooth.detail.grain).toBeGreaterThan(2);
  expect(smooth.enhanced.grain).toBeGreaterThan(7);

  // A high α brings the grain back into the base, and so does a low λ.
  const { alpha } = await site.settings();
  await site.drag('Fine structure α', 0.5, 1);
  const highAlpha = await views();
  expect(await site.settings()).toMatchObject({ alpha: 10, gain: 3.5 });
  await site.button('Reset Fine structure').click();
  await site.slider('Smoothing λ').press('Home');
  const lowLambda = await views();
  expect(await site.settings()).toMatchObject({ alpha, lambda: 1e-4 });
  for (const { base, detail, enhanced } of [highAlpha, lowLambda]) {
    expect(base.grain).toBeGreaterThan(2);
    expect(detail.grain).toBeLessThan(smooth.detail.grain / 2);
    expect(enhanced.grain).toBeLessThan(smooth.enhanced.grain * 0.7);
  }
});

test('the first screen explains itself, and takes a sample, a pick and a paste', async ({
  site,
  page,
}) => {
  await expect(page.getByRole('heading', { level: 1 })).toContainText('photo');
  await expect(page.getByText('Nothing is uploaded')).toBeVisible();
  await page.getByRole('list', { name: 'sample' }).getByRole('button').first().click();
  await expect(site.pane('base')).toBeVisible();
  await site.button('Close photo').click();

  const chooser = page.waitForEvent('filechooser');
  await site.button('Choose photos').click();
  await (await chooser).setFiles({ name: 'picked.png', mimeType: 'image/png', buffer: STEP });
  await expect(page.getByText('picked.png', { exact: true })).toBeVisible();

  await page.evaluate(
    (clipboardData) => document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData })),
    await site.transfer([['pasted.png', STEP]]),
  );
  await expect(page.getByText('pasted.png', { exact: true })).toBeVisible();
});

test('number fields take commas and exponents, refuse the rest, and reset', async ({ site }) => {
  await site.open();
  const { lambda } = await site.settings();
  await site.type('Smoothing λ', '0,02');
  await expect(site.field('Smoothing λ')).toHaveValue('0.02');
  await site.type('Smoothing λ', ' 3e-2');
  await expect(site.slider('Smoothing λ')).toHaveAttribute('aria-valuetext', '0.03');
  for (const text of ['much', '7', '-1', '']) {
    await site.type('Smoothing λ', text);
    await expect(site.alerts).toHaveText('Enter a number from 0.0001 to 1.');
    await expect(site.field('Smoothing λ')).toHaveValue('0.03');
  }
  await site.button('Reset Smoothing').click();
  await expect(site.field('Smoothing λ')).toHaveValue(String(lambda));
  await expect(site.alerts).toHaveCount(0);
});

test('a drag, or a held key, is one step of undo and redo', async ({ site, page }) => {
  await site.open();
  const gain = site.field('Detail gain');
  const first = await gain.inputValue();
  await site.drag('Detail gain', 0.4, 0.6, 0.8);
  const dragged = await gain.inputValue();
  for (let repeat = 0; repeat < 5; repeat++) await page.keyboard.down('ArrowRight');
  await page.keyboard.up('ArrowRight');
  expect(Number(await gain.inputValue())).toBeCloseTo(Number(dragged) + 0.05);

  await page.keyboard.press('Control+z');
  await expect(gain).toHaveValue(dragged);
  await site.button('Undo').click();
  await expect(gain).toHaveValue(first);
  await expect(site.button('Undo')).toBeDisabled();
  await page.keyboard.press('Control+Shift+z');
  await expect(gain).toHaveValue(dragged);

  // A look at the original does not split a drag, and a photo that arrives is not caught up in it.
  const { x, y, width, height } = (await site.slider('Detail gain').boundingBox())!;
  const moveTo = (stop: number) => page.mouse.move(x + stop * width, y + height / 2);
  await moveTo(0.3);
  await page.mouse.down();
  await page.keyboard.press('o');
  await moveTo(0.5);
  const left = await gain.inputValue();
  await site.drop([['next.png', STEP]]);
  await expect(gain).toHaveValue(first);
  await moveTo(0.9);
  await page.mouse.up();
  await expect(gain).toHaveValue(first);
  await page.keyboard.press('[');
  await expect(gain).toHaveValue(left);
  await page.keyboard.press('Control+z');
  await expect(gain).toHaveValue(dragged);

  // Undo takes back what was done last, even if that was no edit of the open photo.
  await site.button('Apply to all').click();
  await page.keyboard.press('Control+z');
  await expect(page.getByText('next.png', { exact: true })).toBeVisible();
  await expect(gain).toHaveValue(first);
  await site.button('Close photo').click();
  await expect(gain).toHaveValue(dragged);
  await site.button('Close photo').click();
  await expect(site.button('Choose photos')).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(page.getByText('step.png', { exact: true })).toBeVisible();
});

test('each effect shows only its own controls, and remembers them', async ({ site, page }) => {
  await site.open();
  await expect(site.slider('κ')).toBeHidden();
  await page.getByText('Advanced').click();
  await expect(site.slider('κ')).toBeInViewport();
  await expect(page.getByRole('radiogroup', { name: 'Method' })).toBeVisible();
  await site.radio('Flat').check();
  await site.type('Detail gain', '5');

  await site.choose('Pen');
  await expect(site.slider('Line width')).toBeVisible();
  await expect(site.slider('Detail gain')).toHaveCount(0);
  await site.choose('Multi-scale');
  await expect(site.pane('coarse')).toBeVisible();
  await site.preset('Enhance').click();
  expect(await site.settings()).toMatchObject({ gain: 5, order: 1 });

  await site.drop([['dusk.hdr', RADIANCE]]);
  await expect(await site.reveal('Tone map')).toHaveAttribute('aria-pressed', 'true');
});

test('a preset applies with a click', async ({ site }) => {
  // The preset's texture size is a share of the picture's side, and under a pixel on a small one.
  await site.open([['larger.png', png(480, 320, grainyStep(480, 320))]]);
  await expect(site.element.getByText('480 × 320')).toBeVisible();
  await site.choose('Illustration');
  await expect(site.button('Illustration')).toHaveAttribute('aria-pressed', 'true');
  await expect(site.button('Step 1: Illustration')).toBeVisible();
  await site.final();
  expect((await site.measure(site.pane('result'))).grain).toBeLessThan(1.2);
});

test('layouts, views, the line plot and holding for the original', async ({ site, page }) => {
  await site.open();
  const panes = page.locator('semi-sparse-viewer canvas');
  await site.radio('Before / after').check();
  await expect(site.slider('Before and after')).toBeVisible();
  await page.keyboard.press('v');
  await expect(panes).toHaveCount(1);
  await page.getByRole('combobox', { name: 'View' }).selectOption('Base');
  await expect(panes).toHaveAccessibleName('Base');

  await site.button('Hold for the original').hover();
  await page.mouse.down();
  await expect(panes).toHaveAccessibleName('Original');
  await page.mouse.up();
  await expect(panes).toHaveAccessibleName('Base');
  await page.keyboard.down('o');
  await expect(panes).toHaveAccessibleName('Original');
  await page.keyboard.up('o');
  await expect(panes).toHaveAccessibleName('Base');

  await site.button('Line plot').click();
  await expect(page.getByRole('img', { name: /input and the base along row/ })).toBeVisible();
  await page.keyboard.press('1');
  await expect(site.button('100%')).toHaveAttribute('aria-pressed', 'true');
});
