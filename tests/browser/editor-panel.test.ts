// The filter leads: λ and α in sight, one name for a step, and the comparison with L0.
import { apply, decode } from 'semisparse';
import { PRESETS } from '../../www/edit/index.ts';
import { noise, png } from '../support/pictures.ts';
import { type Driver, expect, RADIANCE, test } from './editor-driver.ts';

async function expectFilterInSight(editor: Driver) {
  for (const name of ['Smoothing λ', 'Fine structure α']) {
    await expect(editor.slider(name)).toBeInViewport({ ratio: 1 });
    // Nothing lies over it.
    const isOnTop = await editor.slider(name).evaluate((range) => {
      const { x, y, width, height } = range.getBoundingClientRect();
      const root = range.getRootNode() as ShadowRoot;
      return root.elementFromPoint(x + width / 2, y + height * 0.75) === range;
    });
    expect(isOnTop, name).toBe(true);
  }
}

for (const [width, height] of [
  [1440, 900],
  [1280, 640],
  [390, 844],
  [320, 568],
]) {
  test.describe(`at ${width}×${height}`, () => {
    const isPhone = width < height;
    test.use({ viewport: { width, height }, hasTouch: isPhone, isMobile: isPhone });

    test('λ and α are in sight as a photo opens', async ({ site, page }) => {
      await site.open();
      await expectFilterInSight(site);
      await expect(page.getByText('Base: edges and shading')).toBeInViewport({ ratio: 1 });
      await expect(site.button('Hold for the original')).toBeInViewport({ ratio: 1 });
      expect((await page.locator('.stage').first().boundingBox())!.height).toBeGreaterThan(
        height / 2,
      );
      if (!isPhone) for (const name of ['Denoise', 'Pen', 'Smooth']) await site.addStep(name);
      await expectFilterInSight(site);
      await site.open([['dusk.hdr', RADIANCE]]);
      await expectFilterInSight(site);
    });
  });
}

test('λ and α are in sight in a narrow embed', async ({ embed }) => {
  const editor = await embed(
    '<semi-sparse-editor src="step.png" style="width: 320px"></semi-sparse-editor>',
  );
  await editor.final();
  await expectFilterInSight(editor);
});

test('where size does the work it leads, and λ brings α', async ({ site, page }) => {
  await site.open();
  await site.choose('Soft skin');
  await expect(
    page.locator('semi-sparse-adjust-page').getByRole('slider').first(),
  ).toHaveAccessibleName(/^Texture size/);
  await expect(site.slider('α')).toHaveCount(0);
  await site.button('Add smoothing λ').click();
  await expect(site.slider('Smoothing λ')).toBeFocused();
  await expect(site.slider('α')).toBeEnabled();
  await expect(site.button('Step 1: Soft skin')).toBeVisible();

  await site.choose('Illustration');
  await expect(site.slider('α')).toBeDisabled();
  await expect(site.slider('α')).toHaveAccessibleDescription(/no use for α/);
});

test('no click on a preset loses a tuned step, and Reset and Replace are buttons', async ({
  site,
}) => {
  const steps = async () => (await site.edit()).steps;
  await site.open();
  await expect(site.button('Reset')).toBeDisabled();
  await site.type('Detail gain', '5');
  await site.choose('Light and colour');
  await site.type('Exposure', '1');
  for (const name of ['Light and colour', 'None', 'Enhance', 'Light and colour', 'Enhance']) {
    await site.preset(name).click();
    await expect(site.preset(name)).toHaveAttribute('aria-pressed', 'true');
  }
  expect(await steps()).toMatchObject([{ exposure: 1 }, { gain: 5 }]);
  await site.button('Reset').click();
  expect(await steps()).toMatchObject([{ exposure: 1 }, { gain: 2 }]);

  await site.type('Detail gain', '4');
  await site.button('Replace').click();
  await site.button('Replace with Smooth').click();
  expect(await steps()).toMatchObject([{ exposure: 1 }, { effect: 'smooth' }]);
});

test('few presets are in sight, each is in reach, and Saturation is above the fold', async ({
  site,
  page,
}) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await site.open();
  await expect(page.getByRole('group', { name: 'Presets' }).getByRole('button')).toHaveText([
    'Smooth',
    'Enhance',
    'Light and colour',
    'Repair',
    'Skin',
    'Tone',
    'Texture',
    'Drawing',
    'None',
  ]);
  await site.choose('Light and colour');
  await expect(site.slider('Saturation')).toBeInViewport({ ratio: 1 });
  const place = await site.preset('Smooth').boundingBox();
  for (const { label } of PRESETS) {
    await expect(await site.reveal(label)).toBeInViewport({ ratio: 1 });
    expect(await site.preset('Smooth').boundingBox()).toEqual(place);
  }
});

test('each of the panel’s controls works by itself', async ({ embed }) => {
  const editor = await embed('<semi-sparse-editor src="step.png"></semi-sparse-editor>');
  const show = (controls: string) =>
    editor.element.evaluate(
      (element, controls) => element.setAttribute('controls', controls),
      controls,
    );
  await show('effects');
  await expect(editor.preset('Dramatic')).toHaveCount(0);
  await editor.choose('Pen');
  expect(await editor.settings()).toMatchObject({ effect: 'pen', size: 0 });
  await show('presets');
  await editor.choose('Dramatic');
  await expect(editor.element.getByRole('slider', { name: 'gain' })).toHaveCount(0);
  await show('sliders');
  await editor.type('Detail gain', '3');
  await show('steps');
  await editor.addStep('Denoise');
  expect(await editor.edit()).toMatchObject({
    steps: [{ effect: 'denoise' }, { gain: 3, size: 9 }],
  });
});

test('the comparison shows L0’s steps beside the filter’s slopes, at one strength', async ({
  site,
  page,
}) => {
  const shading = (x: number) => 128 + 70 * Math.sin(x / 40);
  const file = png(300, 128, (x, y) => Array(3).fill(shading(x) + 8 * noise(x, y)));
  await site.open([['wave.png', file]]);
  const edit = await site.edit();
  await site.button('Compare with L0').click();
  await page.keyboard.press('1');
  await expect(site.pane('compared')).toHaveAccessibleName('L0 smoothing');
  await site.final();
  await expect(page.locator('.chart')).toHaveCount(0);
  await site.button('Line plot').click();
  await expect(page.locator('.chart .compared')).toHaveCount(1);
  await site.final();

  const [flat, sloping] = await Promise.all(
    ['compared', 'base'].map((view) =>
      site.pane(view).evaluate((canvas: HTMLCanvasElement) => {
        const copy = new OffscreenCanvas(canvas.width, 1).getContext('2d')!;
        copy.drawImage(canvas, 0, -64);
        return [...copy.getImageData(0, 0, canvas.width, 1).data.filter((_, at) => at % 4 === 1)];
      }),
    ),
  );
  const treads = (row: number[]) => row.filter((level, x) => level === row[x + 3]).length;
  expect(treads(flat)).toBeGreaterThan(2 * treads(sloping));
  const [steps, compared] = await page
    .locator('semi-sparse-viewer')
    .evaluate(({ steps, compared }: any) => [steps, compared]);
  const picture = await decode(file);
  const [taken, takenByL0] = await Promise.all(
    [steps, compared].map(async (steps) => {
      const { data } = await apply(picture, { steps });
      return Math.sqrt(data.reduce((sum, level, at) => sum + (level - picture.data[at]) ** 2, 0));
    }),
  );
  expect(takenByL0 / taken).toBeCloseTo(1, 1);
  expect(await site.edit()).toEqual(edit);

  await site.button('Back to the result').click();
  await expect(site.pane('result')).toBeVisible();
  await site.button('About').click();
  await expect(site.dialog.getByRole('link')).toHaveAttribute(
    'href',
    /arxiv\.org\/abs\/2107\.00627/,
  );
});

test('Denoise says when there is nothing to remove', async ({ site, page }) => {
  const notice = page.getByText('no noise to remove');
  await site.open([['clean.png', png(128, 96, (x) => [60 + x, 90, 120])]]);
  await site.choose('Denoise');
  await expect(notice).toBeVisible();
  await site.open([['noisy.png', png(128, 96, (x, y) => Array(3).fill(90 + 20 * noise(x, y)))]]);
  await site.choose('Denoise');
  await site.final();
  await expect(notice).toBeHidden();
});
