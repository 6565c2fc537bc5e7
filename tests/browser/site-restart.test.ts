// What is on the device after the browser has quit and started again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'semisparse';
import { miniBrowserCommand } from '../../scripts/browsers.js';
import { test as base, expect, html, SITE } from '../support/fixtures.ts';
import {
  migrated,
  VERSION_1,
  VERSION_2,
  VERSION_3,
  writeOlderDatabase,
} from '../support/older-versions.ts';
import { chromiumProfile, type Profile, type Run, webkitProfile } from '../support/profile.ts';
import { flat } from './editor-driver.ts';

class Site {
  readonly profile: Profile;
  readonly url: string;
  run!: Run;

  constructor(profile: Profile, url: string) {
    this.profile = profile;
    this.url = url;
  }

  async restart(page = '') {
    await this.run?.quit();
    this.run = await this.profile.start(this.url + page);
    if (page) return;
    await this.run.evaluate(async () => {
      await customElements.whenDefined('semi-sparse-editor');
      const editor = document.querySelector<any>('semi-sparse-editor');
      Object.assign(globalThis, { editor, workspace: editor.workspace });
    });
  }

  /** Waits until there are this many photos, each with its thumbnail and on the device. */
  async expectSaved(count: number) {
    const statuses = () =>
      this.run.evaluate(() =>
        workspace.album.entries.map(({ saveStatus, thumbnail }) => thumbnail && saveStatus),
      );
    await expect.poll(statuses).toEqual(Array(count).fill('saved'));
  }

  /** Opens each photo, and gives its name, its first sample and its edit. */
  photos() {
    return this.run.evaluate(async () => {
      const photos = [];
      for (const entry of workspace.album.entries) {
        await workspace.loader.open(entry);
        const [level] = workspace.loader.photo.picture.data;
        photos.push({ name: entry.name, level, edit: editor.edit });
      }
      return photos;
    });
  }

  undo() {
    return this.run.evaluate(() => {
      const init = { key: 'z', ctrlKey: true, bubbles: true };
      editor.dispatchEvent(new KeyboardEvent('keydown', init));
    });
  }

  count(name: string, store: string) {
    return this.run.evaluate(
      async ([name, store]) => {
        const done = (request: IDBRequest) =>
          new Promise<any>((resolve) => request.addEventListener('success', resolve));
        const database = (await done(indexedDB.open(name))).target.result;
        return (await done(database.transaction(store).objectStore(store).count())).target.result;
      },
      [name, store],
    );
  }

  /** Waits until nothing is left in the older versions' database. */
  expectMoved = () => expect.poll(() => this.count('semisparse:/', 'roll')).toBe(0);
}

const migratedPhotos = ({ photos }) =>
  photos.map(({ name, level, edit }) => ({ name, level, edit: migrated(edit) }));

for (const [engine, makeProfile] of Object.entries({
  Chromium: chromiumProfile,
  WebKit: webkitProfile,
})) {
  const test = base.extend<{ site: Site }>({
    site: async ({ host }, use, testInfo) => {
      const isMissing = engine === 'WebKit' && !miniBrowserCommand() && !process.env.CI;
      test.skip(isMissing, 'Put MiniBrowser, xvfb-run and xauth on PATH.');
      const profile = await makeProfile(testInfo.outputPath('profile'));
      const index = readFileSync(join(SITE, 'index.html'), 'utf8') + profile.script;
      const files = { 'index.html': index, 'blank.html': html(profile.script) };
      await use(new Site(profile, (await host(SITE, { files })).url));
      await profile.close();
    },
  });

  test(`${engine} keeps four photos apart, and undoes Clear all after a restart`, async ({
    site,
  }) => {
    const levels = [40, 80, 120, 160];
    const expected = levels.map((level) => ({ name: `${level}.png`, level }));
    await site.restart();
    await site.run.evaluate(
      (files) => {
        const opened = files.map(([name, bytes]) => new File([Uint8Array.from(bytes)], name));
        const input = editor.shadowRoot.querySelector('input[type=file]');
        Object.defineProperty(input, 'files', { value: opened });
        input.dispatchEvent(new Event('change'));
      },
      levels.map((level) => [`${level}.png`, [...flat(level)]]),
    );
    await site.expectSaved(4);
    await site.restart();
    await site.expectSaved(4);
    expect(await site.photos()).toMatchObject(expected);

    await site.run.evaluate(() => workspace.ui.page.forget());
    await expect.poll(() => site.count('semisparse-3:/', 'album')).toBe(0);
    await site.undo();
    await site.expectSaved(4);
    expect(await site.photos()).toMatchObject(expected);
    await site.restart();
    await site.expectSaved(4);
    expect(await site.photos()).toMatchObject(expected);
  });

  test(`${engine} opens the whole of what version 1 stored`, async ({ site }) => {
    const files = Object.values<any>(VERSION_1.roll).filter(({ bytes }) => bytes);
    const pictures = await Promise.all(files.map(({ bytes }) => decode(Uint8Array.from(bytes))));
    const expected = VERSION_1.photos.map(({ name, settings }, index) => ({
      name,
      level: expect.closeTo(pictures[index].data[0], 5),
      edit: { steps: [migrated(settings)] },
    }));
    await site.restart('blank.html');
    await site.run.evaluate(writeOlderDatabase, VERSION_1);
    for (const _ of ['moved', 'kept']) {
      await site.restart();
      await site.expectSaved(expected.length);
      await site.expectMoved();
      expect(await site.photos()).toMatchObject(expected);
    }
  });

  test(`${engine} opens the whole of what version 2 stored`, async ({ site }) => {
    const expected = migratedPhotos(VERSION_2);
    await site.restart('blank.html');
    await site.run.evaluate(writeOlderDatabase, { ...VERSION_2, isJoined: true });
    for (const _ of ['moved', 'kept']) {
      await site.restart();
      await site.expectSaved(expected.length);
      await site.expectMoved();
      expect(await site.photos()).toMatchObject(expected);
    }
    expect(await site.run.evaluate(() => workspace.ownPresets)).toMatchObject([{ label: 'Mine' }]);

    // Back past a close, a preset and two changes of the portrait, to the last stroke.
    for (let count = 0; count < 5; count++) await site.undo();
    const [retouched, , closed] = await site.photos();
    expect(retouched.edit).toMatchObject(migrated(VERSION_2.photos[0].before));
    expect(closed).toMatchObject({ name: 'closed.png', level: 150 });
  });

  test(`${engine} opens the whole of what version 3 stored`, async ({ site }) => {
    const expected = migratedPhotos(VERSION_3);
    await site.restart('blank.html');
    await site.run.evaluate(writeOlderDatabase, VERSION_3);
    await site.restart();
    await site.expectSaved(expected.length);
    expect(await site.photos()).toMatchObject(expected);
    expect(await site.run.evaluate(() => workspace.ownPresets)).toMatchObject(
      VERSION_3.presets.map(migrated),
    );
    expect(await site.run.evaluate(() => workspace.messages.list)).toEqual([]);

    // Back past a close, a preset and a change of the portrait, to the last heal spot.
    for (let count = 0; count < 4; count++) await site.undo();
    const [retouched, , closed] = await site.photos();
    expect(retouched.edit).toMatchObject(migrated(VERSION_3.photos[0].before));
    expect(closed).toMatchObject({ name: 'closed.png', level: 150 });
  });

  if (engine !== 'WebKit') continue;

  test('WebKit finds joined files among others, or says that it cannot', async ({ site }) => {
    const sized = (level: number, size: number) => {
      const bytes = Buffer.alloc(size);
      flat(level).copy(bytes);
      return { bytes: [...bytes] };
    };
    // The first and the fourth were closed long ago. The third is as large as the fourth.
    const roll = Object.fromEntries(
      [300, 400, 500, 500, 600].flatMap((size, at) => [
        [`file:${at}`, sized(10 * at, size)],
        [`photo:${at}`, { version: 1, name: `${at}.png`, settings: {} }],
      ]),
    );
    const without = ['file:0', 'photo:0', 'file:3', 'photo:3'];
    await site.restart('blank.html');
    await site.run.evaluate(writeOlderDatabase, { roll, isJoined: true, without });
    await site.restart();
    await site.expectSaved(2);
    expect(await site.photos()).toMatchObject([
      { name: '1.png', level: 10 },
      { name: '4.png', level: 40 },
    ]);
    expect(await site.run.evaluate(() => workspace.messages.list)).toMatchObject([
      { text: expect.stringMatching(/^2\.png cannot be brought back/) },
    ]);
  });
}
