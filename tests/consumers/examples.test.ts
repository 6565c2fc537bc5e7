// The docs' examples that no other test needs as its host page.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editorIn, expectPicture, watch } from '../support/embedded.ts';
import { SITE } from '../support/fixtures.ts';
import { grainyStep, png } from '../support/pictures.ts';
import { EXAMPLES, expect, html, INSTALLED, PHOTO, test } from './consumer.ts';
import { expectedBase } from './main-job.ts';

const IMPORTS = {
  semisparse: `./${INSTALLED}/index.js`,
  'semisparse/editor': `./${INSTALLED}/editor.js`,
};
const files = {
  'index.html': html(`<script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script>`),
};

test('every example is run by some test', () => {
  const tests = readdirSync(import.meta.dirname)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => readFileSync(join(import.meta.dirname, name), 'utf8'))
    .join();
  expect(Object.keys(EXAMPLES).filter((name) => !tests.includes(name))).toEqual([]);
});

for (const name of ['element.js', 'cancel.js']) {
  test(`${name} prints what its comment says`, async ({ page, project, host }) => {
    const printed: string[] = [];
    page.on('console', (message) => printed.push(message.text()));
    await page.goto((await host(project, { files })).url);
    await page.evaluate(`import('./${name}')`);
    await expect.poll(() => printed).toEqual([/; \/\/ (.*)/.exec(EXAMPLES[name])![1]]);
  });
}

test('canvas.js draws the smoothed photo', async ({ page, project, host }) => {
  const photo = png(PHOTO.width, PHOTO.height, grainyStep(PHOTO.width, PHOTO.height));
  // A PNG, since JPEG decoders differ in their last bit. Browsers go by the content.
  await page.goto((await host(project, { files: { ...files, 'photo.jpg': photo } })).url);
  await page.evaluate("import('./canvas.js')");
  const drawn = await page
    .locator('canvas')
    .evaluate((canvas: HTMLCanvasElement) => [
      ...canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height).data,
    ]);
  expect(drawn).toEqual(await expectedBase());
});

test('themed.html', async ({ page, project, host }) => {
  await watch(page);
  await page.goto(`${(await host(project)).url}themed.html`);
  await expectPicture(editorIn(page));
  await expect(editorIn(page)).toHaveCSS('height', '576px');
  await expect(page.locator('[part~=toolbar]')).toHaveCSS('background-color', 'rgb(253, 242, 248)');
  const button = page.getByRole('button', { name: /^Export/ });
  await expect(button).toHaveCSS('background-color', 'rgb(180, 35, 108)');
  await expect(button).toHaveCSS('font-family', 'Georgia, serif');
  await expect(page.getByRole('button', { name: /^Share/ })).toHaveCount(0);
});

test('bare.html', async ({ page, project, host }) => {
  await watch(page);
  await page.goto(`${(await host(project)).url}bare.html`);
  await expectPicture(editorIn(page));
  await expect(page.getByRole('button')).toHaveCount(0);
  await expect(page.getByRole('slider')).toHaveCount(1);
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('iframe.html', async ({ page, project, host }) => {
    const problems = await watch(page);
    const site = await host(SITE, { base: '/editor/' });
    const photos = await host(project, { headers: { 'Access-Control-Allow-Origin': '*' } });
    const body = EXAMPLES['iframe.html']
      .replace('https://editor.example/', site.url)
      .replace('https://photos.example/', photos.url);
    await page.goto((await host(project, { files: { 'index.html': html(body) } })).url);

    const frame = page.frames()[1];
    const editor = editorIn(frame);
    await expectPicture(editor);
    await expect(editor).toHaveJSProperty('effect', 'smooth');
    await expect(editor).toHaveJSProperty('lambda', 0.004);
    await expect(editor.getByRole('button', { name: /^Export/ })).toHaveCount(0);
    expect(await frame.evaluate(() => indexedDB.databases())).toEqual([]);
    expect(site.requests).not.toContain('/editor/service-worker.js');
    expect(problems).toEqual([]);
  });
});
