import type { Locator } from '@playwright/test';
import { decode } from 'semisparse';
import { PRESETS } from '../../www/edit/index.ts';
import { Driver, expect, flat, HEIGHT, LARGE_BYTES, STEP, test, WIDTH } from './editor-driver.ts';

/** Collects the editor's events in `window.heard`, from before the element is defined. */
const LISTEN = `<script>
  window.heard = [];
  for (const type of ['change', 'progress', 'render', 'error']) {
    document.querySelector('semi-sparse-editor').addEventListener(type, ({ detail }) => {
      heard.push({ type, ...detail, message: detail.message });
    });
  }
</script>`;

const heard = ({ page }: Driver, type: string): Promise<any[]> =>
  page.evaluate((type) => (window as any).heard.filter((event: any) => event.type === type), type);

test('attributes and properties set the editor up, in any order', async ({ embed }) => {
  const editor = await embed(`
    <semi-sparse-editor lambda="2e-2" src="step.png" effect="smooth" settings='{"keep":0.4}'
      layout="single"></semi-sparse-editor>
    <script>document.querySelector('semi-sparse-editor').alpha = '0.5';</script>${LISTEN}`);
  await editor.final();
  expect(await editor.settings()).toMatchObject({
    effect: 'smooth',
    lambda: 0.02,
    alpha: 0.5,
    keep: 0.4,
  });
  await expect(editor.radio('Single')).toBeChecked();
  await expect(editor.button('Undo')).toBeDisabled();

  await editor.element.evaluate((element: any) => {
    element.settings = { gain: 6 };
    element.setAttribute('kappa', '3');
  });
  await expect(editor.field('Detail gain')).toHaveValue('6');
  expect(await editor.element.evaluate((e: any) => [e.effect, e.kappa])).toEqual(['enhance', 3]);

  await editor.element.evaluate((element: any) => {
    Object.assign(element, { gain: 99, layout: 'grid', controls: 'views knobs', settings: [] });
  });
  await expect(editor.alerts).toHaveText([/gain.*99/, /layout.*grid/, /controls.*knobs/, /object/]);
  expect(await heard(editor, 'error')).toHaveLength(4);
  await expect(editor.field('Detail gain')).toHaveValue('6');
  expect(await heard(editor, 'change')).toEqual([]);

  // A framework passes a new object at every render, and only a change in it counts.
  const pass = (settings: object) =>
    editor.element.evaluate((e: any, s) => (e.settings = s), settings);
  await pass({ gain: 3, alpha: 1 });
  await editor.type('Detail gain', '5');
  await pass({ alpha: 1, gain: 3, lambda: undefined });
  expect(await editor.settings()).toMatchObject({ gain: 5, alpha: 1 });
  await pass({ gain: 3, alpha: 2 });
  expect(await editor.settings()).toMatchObject({ gain: 3, alpha: 2 });
  await pass({ gain: 98 });
  await pass({ gain: 98 });
  expect(await heard(editor, 'error')).toHaveLength(5);
});

test('methods open and export, and events tell of it', async ({ embed }) => {
  const editor = await embed(`<semi-sparse-editor></semi-sparse-editor>${LISTEN}`);
  const failure = (call: string) =>
    editor.page.evaluate(
      `document.querySelector('semi-sparse-editor').${call}.catch((e) => e.code)`,
    );
  expect(await failure('export()')).toBe('no-picture');
  expect(await failure('export(null)')).toBe('no-picture');
  expect(await failure('open(7)')).toBe('invalid-argument');

  const file = await editor.element.evaluate(async (element: any) => {
    await element.open('a.hdr');
    const { effect } = element;
    const overtaken = element.open('flat.png').catch((error: any) => error.code);
    await element.open(await (await fetch('step.png')).blob());
    const file = await element.export({ format: 'tiff', bitDepth: 16, view: 'base' });
    const bytes = [...new Uint8Array(await file.arrayBuffer())];
    return { effect, overtaken: await overtaken, name: file.name, type: file.type, bytes };
  });
  expect(file).toMatchObject({ effect: 'tonemap', overtaken: 'aborted', name: 'picture-base.tif' });
  const { width, height, data } = await decode(new Uint8Array(file.bytes));
  expect([width, height, data.BYTES_PER_ELEMENT]).toEqual([WIDTH, HEIGHT, 2]);
  expect(await failure('export({ format: "gif" })')).toBe('invalid-argument');
  await expect(editor.filmstrip).toHaveCount(0);
  expect(await heard(editor, 'progress')).toContainEqual({
    type: 'progress',
    task: 'export',
    fraction: 1,
  });

  await editor.page.evaluate('heard.length = 0');
  await editor.drag('Smoothing λ', 0.2, 0.5, 0.7);
  await editor.final();
  expect(await heard(editor, 'change')).toMatchObject([{ settings: await editor.settings() }]);
  expect((await heard(editor, 'render')).at(-1).stage).toBe('final');
});

test('an export is of the picture and settings at its call, whatever follows', async ({
  embed,
}) => {
  const editor = await embed('<semi-sparse-editor></semi-sparse-editor>');
  const outcomes = await editor.element.evaluate(async (element: any) => {
    const exports: Promise<string>[] = [];
    const save = () =>
      exports.push(
        element.export().then(
          (file: File) => file.name,
          (error: any) => error.code,
        ),
      );
    for (const src of ['a.hdr', 'gone.png', 'step.png']) {
      element.src = src;
      save();
    }
    element.effect = 'pen';
    await Promise.all(exports);

    // The picture goes while it is being rendered.
    element.addEventListener('progress', ({ detail }: CustomEvent) => {
      if (detail.task === 'export') element.src = undefined;
    });
    element.effect = 'smooth';
    save();
    return Promise.all(exports);
  });
  expect(outcomes).toEqual([
    'a-tone-mapped.png',
    'fetch-failed',
    'step-enhanced.png',
    'step-smoothed.png',
  ]);
  await expect.poll(() => editor.page.workers().length).toBe(0);
});

test('a src that is missing, or refused by CORS, fails clearly', async ({ embed, host }) => {
  const other = await host('.', { files: { 'step.png': STEP } });
  const editor = await embed(`<semi-sparse-editor src="gone.jpg"></semi-sparse-editor>${LISTEN}`);
  const setSrc = (src?: string) => editor.element.evaluate((e: any, src) => (e.src = src), src);
  await expect(editor.alerts).toHaveText(/gone\.jpg.*404/);
  await setSrc('flat.png');
  await editor.final();
  await expect(editor.alerts).toHaveCount(0);

  await setSrc(`${other.url}step.png`);
  await expect(editor.alerts).toHaveText(/step\.png.*CORS/);
  await setSrc('index.html');
  await expect(editor.alerts).toHaveText(/sent a web page/);
  expect((await heard(editor, 'error')).map(({ code }) => code)).toEqual(
    Array(3).fill('fetch-failed'),
  );
  expect((await editor.measure(editor.pane('result'))).left).toBe(90);
  await setSrc('index.html');
  await expect.poll(() => heard(editor, 'error')).toHaveLength(4);

  await editor.button('Export').click();
  await expect(editor.dialog).toBeVisible();
  await setSrc(undefined);
  await expect(editor.button('Choose photos')).toBeVisible();
  await editor.open();
  await expect(editor.dialog).toBeHidden();
});

test('controls go down to a bare picture, and CSS properties and parts theme it', async ({
  embed,
}) => {
  const editor = await embed(`
    <style>
      body { --semisparse-accent: rgb(0, 100, 0); letter-spacing: 9px; text-transform: uppercase; }
      semi-sparse-editor { width: 600px; }
      semi-sparse-editor::part(panel) { background: rgb(1, 2, 3); }
    </style>
    <semi-sparse-editor src="large.png" controls="none"></semi-sparse-editor><button>Host</button>`);
  await editor.final();
  await expect(editor.slider('Before and after')).toBeVisible();
  await expect(editor.element.getByRole('button')).toHaveCount(0);
  expect(await editor.pane('result').boundingBox()).toMatchObject({ width: 600, height: 400 });
  await editor.drop([['flat.png', flat(90)]]);

  await editor.element.evaluate((element) => element.setAttribute('controls', 'sliders export'));
  await expect(editor.slider('Detail gain')).toBeVisible();
  await expect(editor.preset('Smooth')).toHaveCount(0);
  await expect(editor.button('Export')).toHaveCSS('background-color', 'rgb(0, 100, 0)');
  await expect(editor.element.locator('[part=panel]')).toHaveCSS(
    'background-color',
    'rgb(1, 2, 3)',
  );
  await expect(editor.element.getByText('Advanced')).toHaveCSS('letter-spacing', 'normal');
  await expect(editor.page.getByText('Host', { exact: true })).toHaveCSS('cursor', 'default');
  await editor.button('Export').click();
  await expect(editor.dialog).toContainText('large-enhanced.png');
});

test('two editors keep to themselves, and leave the host alone under a strict policy', async ({
  embed,
  page,
}) => {
  const complaints: string[] = [];
  page.on('console', (message) => complaints.push(message.text()));
  const first = await embed(
    `<input aria-label="Note">${'<semi-sparse-editor src="step.png"></semi-sparse-editor>'.repeat(2)}`,
    { 'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" },
  );
  const second = new Driver(page, page.locator('semi-sparse-editor').last());
  const address = page.url();
  await first.final();
  await first.type('Detail gain', '7');
  await first.drop([['flat.png', flat(90)]]);
  await expect(first.filmstrip).toHaveCount(2);
  await first.button('Export').click();
  await first.save();
  await second.final();
  await expect(second.field('Detail gain')).not.toHaveValue('7');
  await expect(second.filmstrip).toHaveCount(0);

  await page.getByLabel('Note').pressSequentially('lov');
  await expect(page.getByLabel('Note')).toHaveValue('lov');
  const wasLeft = await page.evaluate(
    (transfer) => {
      const init = {
        bubbles: true,
        cancelable: true,
        dataTransfer: transfer,
        clipboardData: transfer,
      };
      const events = [new DragEvent('drop', init), new ClipboardEvent('paste', init)];
      events.push(new KeyboardEvent('keydown', { ...init, key: 's', ctrlKey: true }) as any);
      return events.map((event) => document.body.dispatchEvent(event));
    },
    await first.transfer([['step.png', STEP]]),
  );
  expect(wasLeft).toEqual([true, true, true]);
  expect(page.url()).toBe(address);
  expect(
    await page.evaluate(async () => [localStorage.length, await indexedDB.databases()]),
  ).toEqual([0, []]);
  // The one complaint is of the test page's own data: icon.
  expect(complaints.filter((text) => !text.includes('data:,'))).toEqual([]);
});

test('it survives a move, frees its memory when removed, and can come back', async ({
  embed,
  page,
}) => {
  const editor = await embed(
    '<semi-sparse-editor src="large.png"></semi-sparse-editor><div></div>',
  );
  await editor.final();
  await editor.type('Detail gain', '7');
  const element = await editor.element.elementHandle();
  await element!.evaluate((element) => document.querySelector('div')!.append(element));
  await editor.final();
  await expect(editor.field('Detail gain')).toHaveValue('7');
  expect(await editor.heldBytes()).toBeGreaterThan(LARGE_BYTES);

  await element!.evaluate((element) => element.remove());
  await expect.poll(() => editor.heldBytes()).toBeLessThan(LARGE_BYTES);
  await expect.poll(() => page.workers().length).toBe(0);

  await element!.evaluate((element) => document.body.append(element));
  await editor.final();
  await expect(editor.field('Detail gain')).toHaveValue('7');
  expect((await editor.measure(editor.pane('result'))).left).toBe(90);
});

test('where steps and masks are hidden, the settings describe the whole edit', async ({
  embed,
}) => {
  const editor = await embed(`<semi-sparse-editor src="step.png"
    controls="open presets effects sliders export"></semi-sparse-editor>${LISTEN}`);
  await editor.final();
  for (const { label } of PRESETS.filter(({ id }) => id !== 'darken-sky')) {
    await editor.choose(label);
    await expect(editor.preset(label)).toHaveAttribute('aria-pressed', 'true');
  }
  await editor.preset('None').click();
  const changes = await heard(editor, 'change');
  expect(changes.length).toBeGreaterThan(10);
  for (const { settings, edit } of changes) {
    if (edit.steps.length > 0) expect(edit).toEqual({ steps: [settings] });
    else expect(settings).toMatchObject({ effect: 'enhance', gain: 1 });
  }

  const edit = { steps: [{ effect: 'smooth' }, { effect: 'pen' }] };
  await editor.drop([
    ['two.json', JSON.stringify({ format: 'semisparse-preset', version: 2, edit })],
  ]);
  await expect(editor.alerts).toHaveText(/two\.json has steps/);
  await editor.element.evaluate(
    (element) => void Object.assign(element, { settings: { effect: 'pen' } }),
  );
  expect(await editor.edit()).toEqual({ steps: [await editor.settings()] });
});

test('with no step on, the settings change nothing, and handing them back loses nothing', async ({
  embed,
}) => {
  const editor = await embed(
    `<semi-sparse-editor src="step.png" effect="pencil"></semi-sparse-editor>${LISTEN}`,
  );
  const assign = (values: object) =>
    editor.element.evaluate((element, values) => void Object.assign(element, values), values);
  await editor.final();
  await editor.preset('None').click();
  const { settings, edit } = (await heard(editor, 'change')).at(-1);
  expect(settings).toMatchObject({ effect: 'enhance', gain: 1 });
  expect(await editor.settings()).toEqual(settings);
  await expect(editor.element).toHaveJSProperty('effect', 'enhance');

  await assign({ effect: settings.effect, lambda: settings.lambda, gain: settings.gain, settings });
  expect(await editor.edit()).toEqual(edit);
  expect(edit.steps).toMatchObject([{ effect: 'pencil', enabled: false }]);
  await assign({ settings: { effect: 'pen' } });
  expect(await editor.edit()).toEqual({ steps: [await editor.settings()] });
  await expect(editor.element).toHaveJSProperty('effect', 'pen');
});

test('the keys go on working when the focused control goes', async ({ embed, page }) => {
  const editor = await embed('<semi-sparse-editor src="step.png"></semi-sparse-editor>');
  const hasFocus = () => editor.element.evaluate((element) => element.matches(':focus-within'));
  const pressAway = async (control: Locator, key: string) => {
    await control.press(key);
    await expect(control).toHaveCount(0);
    expect(await hasFocus()).toBe(true);
  };
  await editor.addStep('Pen');
  await pressAway(editor.button('Remove Pen'), 'Enter');
  await page.keyboard.press('Control+z');
  await editor.preset('None').click();
  await pressAway(editor.button('Switch it on'), 'Enter');
  await pressAway(editor.slider('Line width'), 'k');
  await pressAway(editor.button('Back to the result'), 'Enter');
  await editor.radio('Before / after').check();
  await pressAway(editor.slider('Before and after'), 'k');
});
