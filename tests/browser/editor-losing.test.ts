// Each way in which ordinary use could lose work.
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { decode, encode } from 'semisparse';
import { SITE } from '../support/fixtures.ts';
import { png } from '../support/pictures.ts';
import { unzip } from '../support/unzip.ts';
import { Driver, expect, type Files, flat, STEP, test } from './editor-driver.ts';
import { fitDisk, openTab, reload, setFull, storedKeys } from './editor-storage.ts';

const THREE: Files = [
  ['a.png', flat(60)],
  ['b.png', flat(120)],
  ['c.png', flat(180)],
];

/** The gain of each of these photos, as its controls show it. */
async function gains(editor: Driver, ...names: string[]) {
  const found = [];
  for (const name of names) {
    await editor.show(name);
    found.push((await editor.settings()).gain);
  }
  return found;
}

async function exportAll(editor: Driver) {
  await editor.button('Export all').click();
  return unzip((await editor.save()).bytes);
}

test('photos outlive their card, in an embedded editor too', async ({ embed, page }, testInfo) => {
  const card = testInfo.outputPath('card');
  await mkdir(card, { recursive: true });
  for (const [name, bytes] of THREE) await writeFile(join(card, name), bytes);
  const editor = await embed('<semi-sparse-editor></semi-sparse-editor>');
  const chooser = page.waitForEvent('filechooser');
  await editor.button('Choose photos').click();
  await (await chooser).setFiles(THREE.map(([name]) => join(card, name)));
  const thumbnail = editor.filmstrip.nth(2).locator('canvas');
  await expect.poll(async () => (await editor.measure(thumbnail)).left).toBe(180);

  await rename(card, `${card}-ejected`);
  await editor.show('b.png');
  const pictures = await Promise.all((await exportAll(editor)).map(([, bytes]) => decode(bytes)));
  expect(pictures.map(({ data }) => data[0])).toEqual([60, 120, 180]);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
});

test('bytes are stored where a Blob is refused, and for good', async ({ page, host }) => {
  await page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (value instanceof Blob) throw new DOMException('No blobs here.', 'UnknownError');
      return put.call(this, value, key);
    };
    navigator.storage.persist = async () => Boolean(Object.assign(window, { wasAsked: true }));
  });
  await page.goto((await host(SITE)).url);
  const site = new Driver(page);
  await site.open([['a.png', flat(60)]]);
  await expect(page.getByText('Photos kept on this device')).toBeVisible();
  expect(await page.evaluate('window.wasAsked')).toBe(true);
  await reload(site);
  await site.final();
  expect((await site.measure(site.pane('result'))).left).toBe(60);
});

test('two tabs stay in step, and an edit that crosses a close is kept', async ({ site, page }) => {
  await site.open(THREE);
  const other = await openTab(site);
  await other.type('Detail gain', '5');
  await expect(site.field('Detail gain')).toHaveValue('5');

  await other.button('Close photo').click();
  await expect(page.getByText('a.png was closed in another tab').last()).toBeVisible();
  await expect(site.filmstrip).toHaveCount(2);
  await page.keyboard.press('Control+z');
  await expect(other.filmstrip).toHaveCount(3);
  await expect(site.field('Detail gain')).toHaveValue('5');

  await site.slider('Detail gain').focus();
  await page.keyboard.down('End');
  await other.button('Clear all').click();
  await expect(other.field('Detail gain')).toHaveValue('8');
  await page.keyboard.up('End');
  await other.page.close();
  await reload(site);
  await site.final();
  await expect(site.field('Detail gain')).toHaveValue('8');
  expect((await site.measure(site.pane('result'))).left).toBe(60);
  await expect(site.filmstrip).toHaveCount(0);
});

test('a link is offered to the photos that are there, and given to the next', async ({
  site,
  page,
}) => {
  await site.open([THREE[0]]);
  await site.type('Detail gain', '5');
  await storedKeys(page);
  const link = `${page.url()}#settings=1.${btoa('{"effect":"enhance","gain":7}')}`;
  await page.goto('about:blank');
  await page.goto(link);
  await expect(site.field('Detail gain')).toHaveValue('5');
  await site.button('Apply to this photo').click();
  await expect(site.field('Detail gain')).toHaveValue('7');
  await page.keyboard.press('Control+z');

  await site.drop([THREE[1]]);
  expect(await gains(site, 'b.png', 'a.png')).toEqual([7, 5]);
});

test('where tabs cannot talk, photos are still saved and links still open', async ({
  page,
  host,
}) => {
  await page.addInitScript(() => {
    globalThis.BroadcastChannel = class {
      constructor() {
        throw new DOMException('The operation is insecure.', 'SecurityError');
      }
    } as any;
  });
  await page.goto(`${(await host(SITE)).url}#settings=1.${btoa('{"effect":"enhance","gain":7}')}`);
  const site = new Driver(page);
  await expect(page).not.toHaveURL(/#/);
  await site.open([THREE[0]]);
  await expect(site.field('Detail gain')).toHaveValue('7');
  await expect(page.getByText('Photos kept on this device')).toBeVisible();
});

test('a photo is not called saved while its last edit is being written', async ({ site, page }) => {
  await site.open([THREE[0]]);
  await expect(page.getByText('Photos kept on this device')).toBeVisible();
  // Later writes wait behind a transaction that keeps itself busy.
  await page.evaluate(async () => {
    const request = indexedDB.open('semisparse-3:/');
    await new Promise((resolve) => request.addEventListener('success', resolve));
    const store = request.result.transaction('album', 'readwrite').objectStore('album');
    const hold = () =>
      'isReleased' in globalThis || store.count().addEventListener('success', hold);
    hold();
  });
  await site.type('Detail gain', '5');
  await expect(page.getByText('Saving to this device')).toBeVisible();
  await page.evaluate('globalThis.isReleased = true');
  await expect(page.getByText('Photos kept on this device')).toBeVisible();
});

test('a passing failure removes no photo', async ({ site, page }) => {
  await page.route('**/codec-worker.js', (route) => route.abort());
  await site.drop(THREE);
  await expect(site.alerts).toHaveText([/^a\.png/, /^b\.png/, /^c\.png/]);
  await expect(site.filmstrip).toHaveCount(3);
  await reload(site);
  await expect(site.alerts.first()).toHaveText(/^a\.png/);

  await page.unrouteAll();
  await site.filmstrip.nth(2).getByRole('button').first().click();
  await site.final();
  expect((await site.measure(site.pane('result'))).left).toBe(180);
  const thumbnail = site.filmstrip.first().locator('canvas');
  await expect.poll(async () => (await site.measure(thumbnail)).left).toBe(60);
});

test('a write that found no room is tried again, and the note tells the truth', async ({
  context,
  page,
  host,
}) => {
  await fitDisk(context);
  await page.goto((await host(SITE)).url);
  const site = new Driver(page);
  await site.open([THREE[0]]);
  await expect(page.getByText('Photos kept on this device')).toBeVisible();
  await setFull(true, site);
  await site.drop([THREE[1]]);
  await expect(page.getByText('cannot keep this photo')).toBeInViewport();
  await site.show('a.png');
  await expect(page.getByText('cannot keep 1 other photo')).toBeVisible();
  await site.type('Detail gain', '5');
  await expect(page.getByText('cannot keep this and 1 other photo')).toBeVisible();

  await setFull(false, site);
  await expect(page.getByText('Photos kept on this device')).toBeVisible();
  await reload(site);
  expect(await gains(site, 'a.png', 'b.png')).toEqual([5, 2]);
});

test('every action is one step of one history, which outlasts a reload', async ({ site, page }) => {
  const press = async (keys: string, photos: number) => {
    await page.keyboard.press(keys);
    await expect(site.filmstrip).toHaveCount(photos);
  };
  await site.open([...THREE, ['d.png', STEP]]);
  await site.type('Detail gain', '5');
  await site.button('Apply to all').click();
  await site.button('Clear all').click();
  await site.drop([['bad.png', 'broken']]);
  await expect(site.alerts).toHaveText(/^bad\.png/);
  await press('Control+z', 4);

  for (const name of ['a.png', 'b.png']) {
    await site.show(name);
    await site.button('Close photo').click();
  }
  await reload(site);
  await site.final();
  await press('Control+z', 3);
  await press('Control+z', 4);
  await press('Control+z', 4);
  expect(await gains(site, 'a.png', 'd.png')).toEqual([5, 2]);
  await reload(site);
  await site.final();
  await press('Control+Shift+z', 4);
  expect(await gains(site, 'd.png')).toEqual([5]);

  // An undo shows the photo that it changes.
  await press('Control+z', 4);
  await press('Control+z', 4);
  await expect(site.button('a.png')).toHaveAttribute('aria-current', 'true');
  await expect(site.field('Detail gain')).toHaveValue('2');
});

test('a reload keeps the other effects’ values, and the kind of file', async ({ site }) => {
  await site.open();
  await site.type('Detail gain', '5');
  await site.button('Replace').click();
  await site.button('Replace with Smooth').click();
  await site.button('Export').click();
  await site.radio('JPEG').check();
  await site.type('Quality', '61');
  await reload(site);

  await site.type('Keep texture', '0.5');
  await site.button('Replace').click();
  await site.button('Replace with Enhance').click();
  await expect(site.field('Detail gain')).toHaveValue('5');
  await site.button('Export').click();
  await expect(site.radio('JPEG')).toBeChecked();
  await expect(site.field('Quality')).toHaveValue('61');
});

test('Export all gives each photo the format that suits it', async ({ site, page }) => {
  const clear = png(48, 32, (x) => [90, 90, 90, x < 24 ? 0 : 255]);
  await site.open([
    ['camera.jpg', await encode(await decode(flat(60)), { format: 'jpeg' })],
    ['logo.webp', await encode(await decode(clear), { format: 'webp' })],
    ['misnamed.jpg', clear],
  ]);
  await site.button('Export').click();
  await site.radio('TIFF').check();
  await page.keyboard.press('Escape');
  const entries = await exportAll(site);
  expect(entries.map(([name]) => name.split('.')[1])).toEqual(['jpg', 'webp', 'png']);
  for (const [, bytes] of entries.slice(1)) expect((await decode(bytes)).data[3]).toBe(0);
});

test('stray keys and drops do what was meant', async ({ site, page }) => {
  const preset = {
    format: 'semisparse-preset',
    version: 1,
    settings: { effect: 'enhance', gain: 7 },
  };
  await site.open([['look.json', JSON.stringify(preset)], THREE[0], THREE[1]]);
  await expect(site.field('Detail gain')).toHaveValue('7');
  expect(await gains(site, 'b.png', 'a.png')).toEqual([7, 7]);

  await page.getByRole('combobox', { name: 'View' }).focus();
  await page.keyboard.press('o');
  await page.keyboard.press('Control+s');
  await expect(site.dialog).toContainText('a-enhanced.png');
  await page.keyboard.press('Escape');

  await site.field('Detail gain').fill('3');
  await page.keyboard.press('Control+s');
  await expect(site.dialog).toBeVisible();
  expect(await site.settings()).toMatchObject({ gain: 3 });
  await page.keyboard.press('Escape');

  await site.slider('Detail gain').scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await site.slider('Detail gain').boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.keyboard.press('Control+s');
  await expect(site.dialog).toBeVisible();
  await page.mouse.move(x + width, y + height / 2, { steps: 3 });
  await page.mouse.up();
  expect((await site.settings()).gain).toBeCloseTo(4, 0);
});

test('photos are written again when the site’s data is cleared under them', async ({
  site,
  page,
}) => {
  await site.open(THREE);
  await site.type('Detail gain', '5');
  // These files then come from storage, and die with it.
  await reload(site);
  await site.final();
  const keys = await storedKeys(page);
  const session = await page.context().newCDPSession(page);
  const origin = new URL(page.url()).origin;
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
  const photos = (all: string[]) => all.filter((key) => key !== 'open');
  await expect.poll(async () => photos(await storedKeys(page))).toEqual(photos(keys));

  await reload(site);
  expect(await gains(site, 'c.png', 'a.png')).toEqual([2, 5]);
  const pictures = await Promise.all((await exportAll(site)).map(([, bytes]) => decode(bytes)));
  expect(pictures.map(({ data }) => data[0])).toEqual([60, 120, 180]);
});

for (const isPersistent of [true, false]) {
  test(`the note says ${isPersistent ? 'nothing of clearing if' : 'that they may be cleared unless'} the browser promises`, async ({
    site,
    page,
  }) => {
    await page.evaluate(`navigator.storage.persist = async () => ${isPersistent}; 0`);
    await site.open();
    const note = page.getByText('Photos kept on this device');
    await expect(note).toHaveText(isPersistent ? /device$/ : /may clear them$/);
  });
}

test('no command reaches a photo that has been left', async ({ site, page }) => {
  await site.open(THREE);
  await site.show('b.png');
  await site.type('Detail gain', '5');
  await site.show('a.png');
  const thumbnail = site.filmstrip.nth(2).locator('canvas');
  await expect.poll(async () => (await site.measure(thumbnail)).left).toBe(180);
  let load = () => {};
  const isLoaded = new Promise<void>((resolve) => (load = resolve));
  await page.route('**/codec-worker.js', (route) => isLoaded.then(() => route.continue()));

  await site.button('b.png').click();
  await site.slider('Detail gain').press('End');
  await site.preset('Smooth').press('Enter');
  await site.button('Close photo').press('Enter');
  await site.button('Apply to all').click();
  await expect(site.button('a.png')).toHaveAttribute('aria-current', 'true');
  expect(await site.settings()).toMatchObject({ gain: 2 });
  load();
  await expect(page.getByText('Applied to all 3').last()).toBeVisible();
  expect(await gains(site, 'a.png', 'b.png', 'c.png')).toEqual([5, 5, 5]);
});
