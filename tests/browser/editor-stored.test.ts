// What the editor stores: whole edits, long histories and the user's presets.
import { html, SITE } from '../support/fixtures.ts';
import { Driver, expect, flat, STEP, test } from './editor-driver.ts';
import { openTab, reload, storedKeys } from './editor-storage.ts';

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

test('a whole edit survives a reload, a preset file, a link and both snippets', async ({
  page,
  host,
}) => {
  const files: Record<string, string | Buffer> = { 'step.png': STEP };
  const { url } = await host(SITE, { files });
  await page.goto(url);
  const site = new Driver(page);
  await site.open();
  await site.setEdit(EDIT);
  const edit = await site.edit();
  expect(edit).toMatchObject(EDIT);
  await reload(site);
  await site.final();
  expect(await site.edit()).toEqual(edit);

  const preset = await site.download(() => site.fromPresetMenu('Download preset'));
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
  expect(await site.edit()).toEqual(edit);
  await page.goto(link);
  await site.drop([['b.png', flat(90)]]);
  await expect(site.button('b.png')).toHaveAttribute('aria-current', 'true');
  expect(await site.edit()).toEqual(edit);

  const framed = new Driver(page, page.frameLocator('iframe').locator('semi-sparse-editor'));
  for (const [name, editor] of Object.entries({ 'framed.html': framed, 'element.html': site })) {
    await page.goto(url + name);
    await editor.final();
    expect(await editor.edit()).toEqual(edit);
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
  await editor.setEdit(EDIT);
  expect(await editor.settings()).toMatchObject({ effect: 'enhance', gain: 3 });
  await editor.type('Detail gain', '5');
  const edit = await editor.edit();
  expect(edit).toMatchObject({
    ...EDIT,
    steps: EDIT.steps.with(2, { effect: 'enhance', gain: 5 }),
  });
  expect(await page.evaluate('heard')).toEqual([{ edit, settings: await editor.settings() }]);

  await editor.setEdit({ steps: [{ mask: [{ ...STROKE, radius: -1 }] }] });
  await expect(editor.alerts).toHaveText(/steps\[0\]\.mask\[0\]\.radius/);
  expect(await editor.edit()).toEqual(edit);
  await editor.button('Undo').click();
  expect(await editor.edit()).toMatchObject(EDIT);

  await editor.drop([['next.png', flat(90)]]);
  await expect(editor.button('next.png')).toHaveAttribute('aria-current', 'true');
  expect(JSON.stringify(await editor.edit())).not.toMatch(/brush|crop/);
});

test('the user’s preset outlasts Clear all, and Reset still goes back to it', async ({ site }) => {
  const name = '<b>Mine</b>';
  await site.open();
  await site.type('Detail gain', '5');
  await site.savePreset(name);
  await site.button('Clear all').click();
  await reload(site);

  await site.open();
  await site.choose(name);
  await site.type('Detail gain', '7');
  await reload(site);
  await site.button('Reset Detail gain').click();
  await expect(site.field('Detail gain')).toHaveValue('5');
});

test('all of the user’s presets go to one file, and come back beside others', async ({ site }) => {
  await site.open();
  for (const gain of ['5', '6']) {
    await site.type('Detail gain', gain);
    await site.savePreset(`Gain ${gain}`);
  }
  const { name, bytes } = await site.download(() => site.fromPresetMenu('Download all mine'));
  await site.fromPresetMenu('Remove the preset');
  await site.type('Detail gain', '7');
  await site.savePreset('Gain 5');

  await site.drop([[name, bytes]]);
  await expect(site.element.getByText('Added 2 presets').last()).toBeVisible();
  for (const [preset, gain] of Object.entries({ 'Gain 5 2': '5', 'Gain 6': '6', 'Gain 5': '7' })) {
    await site.choose(preset);
    await expect(site.field('Detail gain')).toHaveValue(gain);
  }
  await site.drop([[name, bytes]]);
  await expect(site.element.getByText('have all of these').last()).toBeVisible();
});

test('a long history stores and sends each stroke once', async ({ site, page }) => {
  await site.open();
  await page.evaluate(() => {
    const channel = new BroadcastChannel('semisparse-3:/');
    Object.assign(globalThis, { channel, sent: [] });
    channel.onmessage = ({ data }) => sent.push(...(data.shapes ?? []));
  });
  await site.element.evaluate(({ workspace }: any) => {
    const points = (x: number) => Array.from({ length: 30 }, (_, at) => [x / 601, at / 31]);
    const strokes = Array.from({ length: 600 }, (_, x) => ({
      kind: 'brush',
      points: points(x),
      radius: 0.01,
    }));
    for (let count = 540; count <= 600; count++) {
      const { state } = workspace.loader.current;
      const steps = [{ ...state.steps[0], mask: strokes.slice(0, count) }];
      workspace.commit('Mask', { ...state, steps });
    }
  });
  const edit = JSON.stringify(await site.edit());
  await expect.poll(async () => (await storedKeys(page)).length).toBe(600 + 50 + 3);
  const stored = await page.evaluate(async () => {
    const done = (request: IDBRequest) =>
      new Promise<any>((resolve) => request.addEventListener('success', resolve));
    const database = (await done(indexedDB.open('semisparse-3:/'))).target.result;
    const values = await done(database.transaction('album').objectStore('album').getAll());
    return JSON.stringify(values.target.result, (key, value) => (key === 'thumbnail' ? 0 : value));
  });
  expect(stored.match(/points/g)).toHaveLength(600);
  // The rest is the lines of keys, two for each action.
  expect(stored.length).toBeLessThan(3 * edit.length);
  await expect.poll(() => page.evaluate('sent.length')).toBe(600);

  const other = await openTab(site);
  await other.final();
  await other.button('Undo').click();
  await expect.poll(async () => (await site.edit()).steps[0].mask.length).toBe(599);
  await other.page.close();
  await reload(site);
  await site.button('Redo').click();
  await expect.poll(async () => JSON.stringify(await site.edit()).length).toBe(edit.length);
  expect(await site.edit()).toEqual(JSON.parse(edit));
});

test('strokes come back in both tabs after Clear all, and do not outlast their photo', async ({
  site,
  page,
}) => {
  await site.open();
  await site.setEdit(EDIT);
  const edit = await site.edit();
  const other = await openTab(site);
  await other.final();
  await site.button('Clear all').click();
  await expect.poll(() => storedKeys(page)).toEqual([]);
  await page.keyboard.press('Control+z');
  await other.final();
  expect(await other.edit()).toEqual(edit);

  // The other tab never shows this photo, so only its album and its storage hold the stroke.
  await site.open([['a.png', flat(90)]]);
  await site.setEdit({ steps: [{ mask: [{ ...STROKE, radius: 0.2 }] }] });
  const watchStroke = ({ workspace }: any) => {
    const stroke = workspace.album.entries[1]?.state.steps[0].mask?.[0];
    return stroke && Object.assign(globalThis, { stroke: new WeakRef(stroke) }) && stroke.radius;
  };
  await expect.poll(() => other.element.evaluate(watchStroke)).toBe(0.2);
  await site.button('Clear all').click();
  await expect(other.filmstrip).toHaveCount(0);
  // As when the undo of Clear all has aged out of the history.
  await other.element.evaluate(({ workspace: { album } }: any) => {
    album.discard([...album.known.keys()]);
  });
  const isHeld = async () => {
    await other.heldBytes();
    return other.page.evaluate('Boolean(stroke.deref())');
  };
  await expect.poll(isHeld).toBe(false);
});

test('a tab that has let go of a stroke asks for it again', async ({ site }) => {
  await site.open();
  // A message from a tab that takes its shapes to be known, of which this one has none.
  const answer = await site.page.evaluate(() => {
    const channel = new BroadcastChannel('semisparse-3:/');
    const records = [{ kind: 'photo', id: '1', fields: { masks: ['unknown'] } }];
    channel.postMessage({ records, shapes: [], discarded: [] });
    return new Promise((resolve) => {
      channel.onmessage = ({ data }) => data === 'ask' && resolve(data);
    });
  });
  expect(answer).toBe('ask');
});
