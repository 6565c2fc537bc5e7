// What the editor stores: that of the release, that of a newer version, and whole edits.
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { html, SITE } from '../support/fixtures.ts';
import { Driver, expect, flat, STEP, test } from './editor-driver.ts';
import { reload, storedKeys } from './editor-storage.ts';

/** Written by release 0.1.0 in Chromium. Its `bytes` are deflated, in Base64. */
const RELEASE = JSON.parse(
  readFileSync(new URL('../fixtures/stored-by-0.1.0.json', import.meta.url), 'utf8'),
  (key, value) => (key === 'bytes' ? [...inflateSync(Buffer.from(value, 'base64'))] : value),
);

const STROKE = {
  kind: 'brush',
  points: [
    [0.2, 0.3],
    [0.4, 0.5],
  ],
  radius: 0.1,
};
const EDIT = {
  steps: [
    { effect: 'smooth', keep: 0.3, amount: 0.5, mask: [STROKE] },
    { effect: 'pen', enabled: false },
    { effect: 'enhance', gain: 3 },
  ],
  frame: { crop: [0, 0, 0.5, 1], turn: 90 },
};

const editOf = ({ element }: Driver) => element.evaluate((editor: any) => editor.edit);
const setEdit = ({ element }: Driver, edit: unknown) =>
  element.evaluate((editor: any, edit) => void Object.assign(editor, { edit }), edit);

function fillProfile(page: Page, profile: object) {
  return page.evaluate(async ({ loader, localStorage: local }: any) => {
    Object.assign(localStorage, local);
    const request = indexedDB.open('semisparse:/');
    request.onupgradeneeded = () => request.result.createObjectStore('roll');
    await new Promise((resolve) => request.addEventListener('success', resolve));
    const store = request.result.transaction('roll', 'readwrite').objectStore('roll');
    for (const [key, value] of Object.entries<any>(loader)) {
      const { bytes, width } = value.thumbnail ?? {};
      if (bytes) value.thumbnail = new ImageData(new Uint8ClampedArray(bytes), width);
      store.put(value.bytes ? new File([new Uint8Array(value.bytes)], 'photo') : value, key);
    }
    await new Promise((resolve) => store.transaction.addEventListener('complete', resolve));
  }, profile);
}

test('a profile that the release filled opens whole, and a newer record is left alone', async ({
  page,
  host,
}) => {
  const { url } = await host(SITE, { files: { 'blank.html': html('') } });
  await page.goto(`${url}blank.html`);
  const strangers = {
    'photo:1-newer': { version: 99, name: 'later.png' },
    'file:1-newer': { bytes: [...STEP] },
    'photo:2-damaged': { version: 1, name: 'torn.png', settings: { gain: 'much' } },
    'file:2-damaged': { bytes: [...STEP] },
  };
  await fillProfile(page, { ...RELEASE, loader: { ...RELEASE.loader, ...strangers } });
  await page.goto(url);
  const site = new Driver(page);
  await expect(site.button('pen.png')).toHaveAttribute('aria-current', 'true');
  await expect(site.alerts).toHaveText([
    /later\.png is from a newer/,
    /torn\.png is damaged: gain/,
  ]);
  await expect(site.element).toHaveJSProperty('theme', 'dark');
  await expect(site.filmstrip).toHaveCount(RELEASE.photos.length);
  for (const [index, { name, settings }] of RELEASE.photos.entries()) {
    await site.filmstrip.nth(index).getByRole('button', { name, exact: true }).click();
    await expect(site.button(name)).toHaveAttribute('aria-current', 'true');
    expect(await site.settings()).toMatchObject(settings);
  }
  await site.final();
  expect(await storedKeys(page)).toEqual(Object.keys({ ...RELEASE.loader, ...strangers }).sort());

  await site.button('Clear all').click();
  await expect.poll(() => storedKeys(page)).toEqual([]);
});

test('a whole edit survives a reload, a preset file, a link and both snippets', async ({
  page,
  host,
}) => {
  const files: Record<string, string | Buffer> = { 'step.png': STEP };
  const { url } = await host(SITE, { files });
  await page.goto(url);
  const site = new Driver(page);
  await site.open();
  await setEdit(site, EDIT);
  const edit = await editOf(site);
  expect(edit).toMatchObject(EDIT);
  await reload(site);
  await site.final();
  expect(await editOf(site)).toEqual(edit);

  const preset = await site.download(() => site.button('Save a preset file').click());
  await site.button('Share or embed').click();
  const link = await site.field('Share link').inputValue();
  await site.field('Picture').fill(`${url}step.png`);
  files['framed.html'] = html(await site.field('Embed snippet').inputValue());
  await site.radio('Script and element').check();
  files['element.html'] = html(await site.field('Embed snippet').inputValue());
  await site.dialog.getByRole('switch', { name: 'With strokes' }).uncheck();
  const look = (await site.field('Share link').inputValue()).split('.').at(-1)!;
  expect(Buffer.from(look, 'base64url').toString()).not.toMatch(/brush|crop/);
  await page.keyboard.press('Escape');

  await site.drop([
    ['a.png', flat(90)],
    [preset.name, preset.bytes],
  ]);
  await expect(page.getByText('Applied the settings').last()).toBeVisible();
  expect(await editOf(site)).toEqual(edit);
  await page.goto(link);
  await site.drop([['b.png', flat(90)]]);
  await expect(site.button('b.png')).toHaveAttribute('aria-current', 'true');
  expect(await editOf(site)).toEqual(edit);

  const framed = new Driver(page, page.frameLocator('iframe').locator('semi-sparse-editor'));
  for (const [name, editor] of Object.entries({ 'framed.html': framed, 'element.html': site })) {
    await page.goto(url + name);
    await editor.final();
    expect(await editOf(editor)).toEqual(edit);
  }
});

test('a host sets the edit, hears of it, and may hand it back', async ({ embed, page }) => {
  const editor = await embed(`<semi-sparse-editor src="step.png"></semi-sparse-editor><script>
    window.heard = [];
    document.addEventListener('change', ({ target, detail }) => {
      heard.push(detail);
      Object.assign(target, detail);
    });
  </script>`);
  await editor.final();
  await setEdit(editor, EDIT);
  expect(await editor.settings()).toMatchObject({ effect: 'enhance', gain: 3 });
  await editor.type('Detail gain', '5');
  const edit = await editOf(editor);
  expect(edit).toMatchObject({
    ...EDIT,
    steps: EDIT.steps.with(2, { effect: 'enhance', gain: 5 }),
  });
  expect(await page.evaluate('heard')).toEqual([{ edit, settings: await editor.settings() }]);

  await setEdit(editor, { steps: [{ mask: [{ ...STROKE, radius: -1 }] }] });
  await expect(editor.alerts).toHaveText(/steps\[0\]\.mask\[0\]\.radius/);
  expect(await editOf(editor)).toEqual(edit);
  await editor.button('Undo').click();
  expect(await editOf(editor)).toMatchObject(EDIT);

  await editor.drop([['next.png', flat(90)]]);
  await expect(editor.button('next.png')).toHaveAttribute('aria-current', 'true');
  expect(JSON.stringify(await editOf(editor))).not.toMatch(/brush|crop/);
});

test('the user’s preset outlasts Clear all, and Reset still goes back to it', async ({ site }) => {
  const name = '<b>Mine</b>';
  await site.open();
  await site.type('Detail gain', '5');
  await site.button('New preset').click();
  await site.type('Name of the preset', name);
  await site.button('Clear all').click();
  await reload(site);

  await site.open();
  await site.button(name).first().click();
  await site.type('Detail gain', '7');
  await reload(site);
  await site.button('Reset Detail gain').click();
  await expect(site.field('Detail gain')).toHaveValue('5');
});
