// The hosted page on a plain static host, under a sub-path.
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { editorIn, expectFailure, expectPicture, watch } from '../support/embedded.ts';
import { expect, html, SITE, test } from '../support/fixtures.ts';
import { grainyStep, png } from '../support/pictures.ts';

const base = '/tools/photo editor/';
const SAMPLES = {
  'Bring out detail': 'enhance',
  'Soften skin': 'smooth',
  'Tone-map HDR': 'tonemap',
  'Draw in pencil': 'pencil',
};

test.use({ serviceWorkers: 'allow' });

async function offlineCopyIsReady(page: Page): Promise<void> {
  await expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state))
    .toBe('activated');
}

for (const [label, effect] of Object.entries(SAMPLES)) {
  test(`"${label}" opens with one click, and no other origin is contacted`, async ({
    page,
    host,
  }) => {
    const problems = await watch(page);
    const requested: string[] = [];
    page.context().on('request', (request) => requested.push(request.url()));
    const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
    const server = await host(SITE, { base, headers: { 'Content-Security-Policy': policy } });
    await page.goto(server.url);

    const sample = page.getByRole('button', { name: label });
    await expect(sample.locator('img')).toHaveJSProperty('naturalWidth', 360);
    await sample.click();
    await expectPicture(editorIn(page));
    await expect(editorIn(page)).toHaveJSProperty('effect', effect);
    expect(requested.filter((url) => !url.startsWith(encodeURI(server.url)))).toEqual([]);
    expect(problems).toEqual([]);
  });
}

test('after one visit it opens, edits and exports with the server gone', async ({ page, host }) => {
  const problems = await watch(page);
  const server = await host(SITE, { base });
  await page.goto(server.url);
  await offlineCopyIsReady(page);
  await server.close();

  await page.goto(`${server.url}index.html?effect=pen`);
  const editor = editorIn(page);
  const width = await editor.evaluate(
    async (element: any, bytes) => {
      await element.open(new Blob([Uint8Array.from(bytes)]));
      return (await createImageBitmap(await element.export())).width;
    },
    [...png(80, 60, grainyStep(80, 60))],
  );
  expect(width).toBe(80);
  await expectPicture(editor);
  expect(problems).toEqual([]);
});

test('a new version shows at the next visit, and an open tab goes on working', async ({
  page,
  host,
}) => {
  await watch(page);
  const site = test.info().outputPath('site');
  cpSync(SITE, site, { recursive: true });
  const server = await host(site, { base });
  await page.goto(server.url);
  await offlineCopyIsReady(page);

  // A deployment, which takes the old version's files off the server.
  const [version] = readdirSync(join(site, 'app'));
  const [cache] = await page.evaluate(() => caches.keys());
  renameSync(join(site, 'app', version), join(site, 'app/newer'));
  for (const name of ['index.html', 'service-worker.js']) {
    const text = readFileSync(join(site, name), 'utf8')
      .replaceAll(version, 'newer')
      .replace(cache.split(' ').at(-1)!, 'newer')
      .replace(/<title>.*</, '<title>Newer<');
    writeFileSync(join(site, name), text);
  }

  const second = await page.context().newPage();
  await second.goto(server.url);
  await expect(second).toHaveTitle('Newer');
  await expect(second.getByRole('button', { name: 'Draw in pencil' })).toBeVisible();
  await expect
    .poll(() => second.evaluate(async () => Boolean(await caches.match('app/newer/codec.wasm'))))
    .toBe(true);

  await page.getByRole('button', { name: 'Draw in pencil' }).click();
  await expectPicture(editorIn(page));
});

test('other pages can load the package from the site', async ({ page, host }) => {
  await watch(page);
  const site = await host(SITE, { base, headers: { 'Access-Control-Allow-Origin': '*' } });
  const body = `<script type="module" src="${site.url}editor.js"></script>
    <semi-sparse-editor src="samples/coffee.jpg"></semi-sparse-editor>`;
  await page.goto((await host(SITE, { files: { 'index.html': html(body) } })).url);
  await expectPicture(editorIn(page));
  expect(await page.evaluate(`import('${site.url}index.js').then(Object.keys)`)).toContain(
    'smooth',
  );
});

test('Chromium finds it installable', async ({ playwright, launchOptions, host }) => {
  // An ordinary test context is a private window, in which nothing can be installed.
  const options = { channel: 'chromium', ...launchOptions };
  const context = await playwright.chromium.launchPersistentContext('', options);
  const page = await context.newPage();
  await page.goto((await host(SITE, { base })).url);
  const session = await context.newCDPSession(page);
  const { errors } = await session.send('Page.getAppManifest');
  const { installabilityErrors } = await session.send('Page.getInstallabilityErrors');
  await context.close();
  expect([...errors, ...installabilityErrors]).toEqual([]);
});

test('a browser without wasm SIMD is told so', async ({ page, host }) => {
  await watch(page);
  // Such a browser knows no type 0x7b, the 128-bit vector.
  await page.addInitScript(() => {
    const { validate } = WebAssembly;
    WebAssembly.validate = (bytes: any) => !bytes.includes(0x7b) && validate(bytes);
  });
  await page.goto((await host(SITE)).url);
  await expectFailure(editorIn(page), 'unsupported-browser', /cannot run WebAssembly with SIMD/);
});
