// Beside older versions: what they stored, and a tab of theirs that was left open.
import type { Page } from '@playwright/test';
import { html, SITE } from '../support/fixtures.ts';
import { migrated, VERSION_1, VERSION_2, writeOlderDatabase } from '../support/older-versions.ts';
import { test as base, Driver, expect, flat, STEP } from './editor-driver.ts';
import { reload, storedKeys } from './editor-storage.ts';

const test = base.extend<{ older: Page }>({
  older: async ({ context, host }, use) => {
    const older = await context.newPage();
    await older.goto(`${(await host(SITE, { files: { 'old.html': html('') } })).url}old.html`);
    await use(older);
  },
});

const olderKeys = (page: Page) => storedKeys(page, 'semisparse:/', 'roll');

async function visit(page: Page, older: Page) {
  await page.goto(new URL('.', older.url()).href);
  return new Driver(page);
}

/** The user does something in the older tab, and comes back. */
async function useOlder(older: Page, { page }: Driver, profile: object) {
  await older.evaluate(writeOlderDatabase, profile);
  await page.evaluate(`dispatchEvent(new Event('focus'))`);
  await expect.poll(() => olderKeys(page)).toEqual([]);
}

const firstVersion = (id: string, name: string, gain: number) => ({
  [`photo:${id}`]: { version: 1, name, settings: { effect: 'enhance', gain } },
});

test('version 1’s choices carry over, and what cannot be read is left alone', async ({
  page,
  older,
}) => {
  const strangers = {
    'photo:1-newer': { version: 99, name: 'later.png' },
    'file:1-newer': { bytes: [...STEP] },
    'photo:2-damaged': { version: 1, name: 'torn.png', settings: { gain: 'much' } },
    'file:2-damaged': { bytes: [...STEP] },
  };
  const roll = { ...VERSION_1.roll, ...strangers };
  await older.evaluate(writeOlderDatabase, { ...VERSION_1, roll });
  const site = await visit(page, older);
  await expect(site.button('pen.png')).toHaveAttribute('aria-current', 'true');
  await expect(site.alerts).toHaveText([
    /later\.png is from a newer/,
    /torn\.png is damaged: gain/,
  ]);
  await expect(site.element).toHaveJSProperty('theme', 'dark');
  await expect(site.filmstrip).toHaveCount(VERSION_1.photos.length);
  await expect.poll(() => olderKeys(page)).toEqual(Object.keys(strangers).sort());

  await site.button('Clear all').click();
  await expect.poll(() => storedKeys(page)).toEqual([]);
  await expect.poll(() => olderKeys(page)).toEqual([]);
});

test('an older tab harms nothing, and what it adds is found', async ({ page, older }) => {
  const file = (id: string, level: number) => ({ [`file:${id}`]: { bytes: [...flat(level)] } });
  const roll = { ...firstVersion('1-a', 'a.png', 3), ...file('1-a', 60) };
  await older.evaluate(writeOlderDatabase, { roll });
  const site = await visit(page, older);
  await site.final();
  await expect.poll(() => olderKeys(page)).toEqual([]);

  // Until the photo is changed here, it follows the older tab.
  await useOlder(older, site, { roll: firstVersion('1-a', 'a.png', 4) });
  await expect(site.field('Detail gain')).toHaveValue('4');

  await site.addStep('Pen');
  await site.savePreset('Own');
  const edit = await site.edit();
  await useOlder(older, site, { roll: firstVersion('1-a', 'a.png', 5) });
  await expect(site.alerts).toHaveText(/kept as a \(older tab\)\.png/);
  await useOlder(older, site, { roll: firstVersion('1-a', 'a.png', 6) });
  const added = { ...firstVersion('2-b', 'b.png', 7), ...file('2-b', 120) };
  await useOlder(older, site, { clears: true, roll: added });

  await reload(site);
  await expect(site.filmstrip).toHaveCount(3);
  await site.final();
  expect(await site.edit()).toEqual(edit);
  await expect(await site.reveal('Own')).toBeVisible();
  for (const [name, gain, level] of [
    ['a (older tab).png', 6, 60],
    ['b.png', 7, 120],
  ] as const) {
    await site.show(name);
    await site.final();
    expect(await site.settings()).toMatchObject({ gain });
    expect((await site.measure(site.pane('result'))).left).toBe(level);
  }
});

test('version 1 does not flatten what version 2 made', async ({ page, older }) => {
  await older.evaluate(writeOlderDatabase, VERSION_2);
  const site = await visit(page, older);
  const { name, edit } = VERSION_2.photos[1];
  await expect(site.button(name)).toHaveAttribute('aria-current', 'true');
  await expect.poll(() => olderKeys(page)).toEqual([]);
  await useOlder(older, site, { roll: firstVersion(VERSION_2.roll.open, name, 5) });
  await expect(site.button('portrait (older tab).png')).toBeVisible();
  expect(await site.edit()).toMatchObject(migrated(edit));
});

test.describe('with an older offline copy', () => {
  test.use({ serviceWorkers: 'allow' });

  test('its records stay until the new copy takes over, and bring nothing back', async ({
    page,
    host,
  }) => {
    const files: Record<string, string> = { 'old.html': html(''), 'service-worker.js': '' };
    const { url } = await host(SITE, { files });
    await page.goto(`${url}old.html`);
    await page.evaluate(writeOlderDatabase, VERSION_2);
    await page.evaluate(async () => {
      await navigator.serviceWorker.register('service-worker.js');
      await navigator.serviceWorker.ready;
    });
    await page.addInitScript(() => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...parameters) {
        if (this.transaction.durability !== 'strict') reportError(new Error('A lax write'));
        return put.apply(this, parameters);
      };
    });

    files['service-worker.js'] = 'oninstall = (event) => event.waitUntil(Promise.reject())';
    await page.goto(url);
    const site = new Driver(page);
    await expect(site.filmstrip).toHaveCount(3);
    await site.final();
    const id = await site.element.evaluate(({ workspace: { album } }: any) => {
      const [{ id }] = album.entries;
      album.discard([id]);
      return id;
    });
    await expect.poll(async () => (await storedKeys(page)).join()).not.toContain(id);
    await olderKeys(page);
    await reload(site);
    await site.final();
    expect(await olderKeys(page)).toEqual(Object.keys(VERSION_2.roll));

    delete files['service-worker.js'];
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect.poll(() => olderKeys(page)).toEqual([]);
    await expect(site.filmstrip).toHaveCount(2);
  });
});
