import { EMBEDDING_HEADERS } from '../../scripts/server.js';
import { html, SITE } from '../support/fixtures.ts';
import { Driver, expect, flat, STEP, test } from './editor-driver.ts';
import { reload, storedKeys } from './editor-storage.ts';

test('a reload brings back the photos and their settings, until they are cleared', async ({
  site,
  page,
}) => {
  await site.open([
    ['first.png', STEP],
    ['second.png', flat(90)],
  ]);
  await site.type('Detail gain', '5');
  await site.button('second.png').click();
  await expect(site.button('second.png')).toHaveAttribute('aria-current', 'true');
  await site.preset('Smooth').click();
  await storedKeys(page);

  // An address that hides the filmstrip must not cost the user the photos on it.
  await page.goto(`${page.url()}?controls=open`);
  await site.open();
  await page.goBack();
  await page.reload();
  await site.final();
  await expect(site.preset('Smooth')).toHaveAttribute('aria-pressed', 'true');
  expect((await site.measure(site.pane('result'))).left).toBe(90);
  await site.button('first.png').click();
  await expect(site.field('Detail gain')).toHaveValue('5');

  await site.button('Clear all').click();
  await expect(site.button('Choose photos')).toBeVisible();
  await expect.poll(() => storedKeys(page)).toEqual([]);
  await site.button('Undo').last().click();
  await expect(site.field('Detail gain')).toHaveValue('5');
  await reload(site);
  await expect(site.filmstrip).toHaveCount(2);
});

const OBSTACLES = {
  blocked: () => {
    for (const name of ['indexedDB', 'localStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
    }
  },
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('There is no room.', 'QuotaExceededError');
    };
  },
};

for (const [state, obstacle] of Object.entries(OBSTACLES)) {
  test(`storage that is ${state} is no error`, async ({ page, host }) => {
    await page.addInitScript(obstacle);
    await page.goto((await host(SITE)).url);
    const site = new Driver(page);
    await site.open();
    await site.type('Detail gain', '5');
    await site.button('Switch between light and dark').click();
    await expect(page.getByText('cannot keep')).toBeVisible();
    await expect(site.alerts).toHaveCount(0);
    expect(await site.settings()).toMatchObject({ gain: 5 });
  });
}

test('a share link carries the settings, and a damaged or newer one says so', async ({
  site,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await site.open();
  await site.choose('Pen');
  await site.type('Darkness', '0.81');
  const settings = await site.settings();
  await site.button('Share or embed').click();
  await site.button('Copy link').click();
  await expect(site.button('Copied link')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.keyboard.press('Escape');
  await site.button('Clear all').click();
  await storedKeys(page);

  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.getByText('settings from the link').last()).toBeVisible();
  await site.open();
  expect(await site.settings()).toEqual(settings);
  expect(new URL(page.url()).hash).toBe('');

  await page.goto(link.slice(0, -9));
  await expect(site.alerts).toHaveText(/link is damaged/);
  await page.goto(link.replace(/=\d\./, '=99.'));
  await expect(site.alerts.last()).toHaveText(/link is from a newer version/);
  expect(await site.settings()).toEqual(settings);
});

test('a preset file saves and loads, and a damaged one changes nothing', async ({ site, page }) => {
  await site.open();
  await site.type('Detail gain', '6.5');
  const { name, bytes } = await site.download(() => site.fromPresetMenu('Download preset'));
  await site.choose('Pen');

  const chooser = page.waitForEvent('filechooser');
  await site.fromPresetMenu('Load preset');
  const buffer = Buffer.from(`\ufeff${bytes}`.replaceAll('\n', '\r\n'));
  await (await chooser).setFiles({ name, mimeType: 'application/json', buffer });
  await expect(site.field('Detail gain')).toHaveValue('6.5');

  await site.drop([['cut.json', bytes.subarray(0, 70)]]);
  await expect(site.alerts).toHaveText(/cut\.json is damaged/);
  await expect(site.field('Detail gain')).toHaveValue('6.5');
});

test('both embed snippets bring up the current settings, in a page on another origin', async ({
  site,
  page,
  host,
}) => {
  const files: Record<string, string | Buffer> = { "it's.png": STEP };
  // The editor is served as `npm start` serves it, and the host does only what the dialog asks.
  const editorUrl = (await host(SITE, { headers: EMBEDDING_HEADERS })).url;
  const { origin } = new URL(editorUrl);
  const headers = { 'Access-Control-Allow-Origin': origin };
  const { url } = await host(test.info().outputPath(), { files, headers });
  await page.goto(editorUrl);
  await site.open();
  await site.preset('Smooth').click();
  await site.type('Smoothing λ', '0.03');
  await site.type('Keep texture', '0.77');
  await site.radio('Before / after').check();
  const settings = await site.settings();

  await site.button('Share or embed').click();
  await site.field('Picture').fill(`${url}it's.png?a="1"&copy`);
  await expect(site.dialog).toContainText(`Access-Control-Allow-Origin: ${origin}`);
  files['framed.html'] = html(await site.field('Embed snippet').inputValue());
  await site.radio('Script and element').check();
  files['element.html'] = html(await site.field('Embed snippet').inputValue());

  const framed = page.frameLocator('iframe').locator('semi-sparse-editor');
  for (const [name, editor] of [
    ['framed.html', new Driver(page, framed)],
    ['element.html', new Driver(page)],
  ] as const) {
    await page.goto(url + name);
    await editor.final();
    expect(await editor.settings()).toEqual(settings);
    await expect(editor.slider('Before and after')).toBeVisible();
    await expect(editor.element.getByText("it's.png", { exact: true })).toBeVisible();
    await expect(editor.filmstrip).toHaveCount(0);
  }
});

test('a snippet whose script is refused leaves a link, not a blank', async ({
  site,
  page,
  host,
}) => {
  await site.open();
  await site.button('Share or embed').click();
  await site.radio('Script and element').check();
  await expect(site.dialog).toContainText('must send the header Access-Control-Allow-Origin');
  const files = { 'index.html': html(await site.field('Embed snippet').inputValue()) };
  await page.goto((await host(test.info().outputPath(), { files })).url);
  await expect(page.getByRole('link', { name: 'Open the photo editor' })).toBeVisible();
});
