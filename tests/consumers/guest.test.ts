// What the element must leave alone in its host's page.
import type { Page } from '@playwright/test';
import { editorIn, expectPicture, watch } from '../support/embedded.ts';
import { grainyStep, png } from '../support/pictures.ts';
import { test as base, expect, html, INSTALLED } from './consumer.ts';

const SCRIPT = `<script type="module" src="${INSTALLED}/editor.js"></script>`;
const EDITOR = '<semi-sparse-editor src="photo.jpg"></semi-sparse-editor>';

const test = base.extend<{ visit(body: string, files?: object): Promise<void> }>({
  visit: async ({ page, project, host }, use) => {
    const problems = await watch(page);
    await use(async (body, files) => {
      const server = await host(project, {
        files: { ...files, 'index.html': html(SCRIPT + body) },
      });
      await page.goto(`${server.url}?page=2#top`);
      for (const editor of await editorIn(page).all()) await expectPicture(editor);
    });
    expect(problems).toEqual([]);
  },
});

function settingsOf(page: Page): Promise<any[]> {
  return editorIn(page).evaluateAll((editors: any[]) => editors.map(({ settings }) => settings));
}

test('two editors share the workers and nothing else', async ({ page, visit }) => {
  await page.addInitScript(() =>
    Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 }),
  );
  const started: string[] = [];
  page.on('worker', (worker) => started.push(worker.url()));
  await visit(EDITOR + EDITOR);
  expect(started.filter((url) => url.endsWith('engine-worker.js'))).toHaveLength(1);

  const [first, second] = await editorIn(page).all();
  const [before] = await settingsOf(page);
  await first
    .getByRole('slider', { name: /λ|lambda/i })
    .first()
    .press('PageUp');
  await second.getByRole('slider').first().press('Control+z');
  const [changed, untouched] = await settingsOf(page);
  expect(changed.lambda).toBeGreaterThan(before.lambda);
  expect(untouched).toEqual(before);

  await first.evaluate((editor) => editor.remove());
  await editorIn(page).evaluate(
    (editor: any) => Object.assign(editor, { heard: {}, lambda: 0.03 }) && 0,
  );
  await expectPicture(editorIn(page));
});

test('no styles leak in or out', async ({ page, visit }) => {
  await visit(`<button>Buy</button>${EDITOR}`);
  expect(
    await page.evaluate(() => [document.styleSheets.length, document.adoptedStyleSheets.length]),
  ).toEqual([0, 0]);
  expect(await page.locator('html[style], html[class], body[style], body[class]').count()).toBe(0);

  const looks = () =>
    editorIn(page)
      .locator('button, label, input, h2')
      .evaluateAll((parts) =>
        parts.map((part) => {
          const style = getComputedStyle(part);
          const names = [
            'color',
            'font',
            'letter-spacing',
            'word-spacing',
            'text-transform',
            'text-align',
            'text-indent',
            'text-shadow',
            'white-space',
            'cursor',
            'padding',
          ];
          return names.map((name) => style.getPropertyValue(name)).join();
        }),
      );
  const before = await looks();
  await page.addStyleTag({
    content: `button, label, input, h2 { padding: 3em !important }
      html { font-size: 62.5% }
      body { color: red; font: italic bold 30px/3 serif; letter-spacing: 4px; word-spacing: 9px;
        text-transform: uppercase; text-align: right; text-indent: 2em; text-shadow: 1px 1px red;
        white-space: pre; cursor: wait }`,
  });
  expect(before.length).toBeGreaterThan(5);
  expect(await looks()).toEqual(before);
});

test('keys, scrolling, drops and pastes outside it stay with the host', async ({ page, visit }) => {
  await visit(`<input aria-label="Search">${EDITOR}<div style="height: 3000px"></div>`);
  const editor = editorIn(page);
  await editor
    .getByRole('slider', { name: /λ|lambda/i })
    .first()
    .press('PageUp');
  const before = await settingsOf(page);

  const search = page.getByRole('textbox', { name: 'Search' });
  await search.pressSequentially('1 + 0 - o?');
  await expect(search).toHaveValue('1 + 0 - o?');
  await search.blur();
  await page.keyboard.press('Control+z');
  expect(await settingsOf(page)).toEqual(before);

  const taken = await page.evaluate(async () => {
    const data = new DataTransfer();
    data.items.add(new File([await (await fetch('photo.jpg')).blob()], 'dropped.jpg'));
    const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
    const events = [
      new DragEvent('dragover', init),
      new DragEvent('drop', init),
      new ClipboardEvent('paste', init),
    ];
    return events.filter((event) => !document.body.dispatchEvent(event)).map(({ type }) => type);
  });
  expect(taken).toEqual([]);

  await page.mouse.move(3, 3);
  await page.mouse.wheel(0, 200);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
});

test("it touches neither the host's URL nor its storage", async ({ page, visit }) => {
  await page.addInitScript(() => {
    const touched: string[] = [];
    Object.assign(globalThis, { touched });
    const spy = (owner: object, name: string) =>
      Object.defineProperty(owner, name, { get: () => void touched.push(name) });
    for (const name of ['localStorage', 'sessionStorage', 'indexedDB', 'caches'])
      spy(globalThis, name);
    for (const name of ['serviceWorker', 'storage']) spy(navigator, name);
    for (const name of ['pushState', 'replaceState']) spy(history, name);
  });
  await visit(EDITOR);
  await page.getByRole('slider').first().press('PageUp');
  await page.getByRole('button', { name: /^Share/ }).click();
  await expect(page.getByRole('dialog')).toBeVisible();

  expect(await page.evaluate('touched')).toEqual([]);
  expect(page.url()).toMatch(/\/\?page=2#top$/);
  await expect(page).toHaveTitle('Host');
  expect(await page.context().cookies()).toEqual([]);
});

test('removed, it frees its memory and its workers', async ({ page, visit }) => {
  const [width, height] = [900, 600];
  await visit('', { 'large.png': png(width, height, grainyStep(width, height)) });
  const session = await page.context().newCDPSession(page);
  const buffers = async () => {
    await session.send('HeapProfiler.collectGarbage');
    return (await session.send('Runtime.getHeapUsage')).backingStorageSize;
  };
  const empty = await buffers();

  await page.evaluate(() => {
    const kept = Object.assign(document.createElement('semi-sparse-editor'), { src: 'large.png' });
    Object.assign(globalThis, { kept });
    document.body.append(kept);
  });
  await expectPicture(editorIn(page));
  const pixels = width * height * 4;
  expect(await buffers()).toBeGreaterThan(empty + pixels);

  // Even while the host still holds the element, as frameworks do.
  await page.evaluate('kept.remove()');
  await expect.poll(() => page.workers().length).toBe(0);
  await expect.poll(buffers).toBeLessThan(empty + pixels / 2);

  await page.evaluate('kept.heard = {}; document.body.append(kept)');
  await expectPicture(editorIn(page));
});
