// What semisparse/react promises beyond the docs' example, which the frameworks' tests hydrate.
import { editorIn, expectPicture, watch } from '../support/embedded.ts';
import { esbuild, expect, html, test } from './consumer.ts';

test.beforeAll(({ project }) => esbuild(project, 'react-harness.js --format=esm --outdir=built'));

let problems: string[];
test.beforeEach(async ({ page, project, host }) => {
  problems = await watch(page);
  const body = '<main></main><script type="module" src="built/react-harness.js"></script>';
  await page.goto((await host(project, { files: { 'index.html': html(body) } })).url);
});
test.afterEach(() => expect(problems).toEqual([]));

test('a render sets only what has changed, and a prop that goes takes its default', async ({
  page,
}) => {
  const editor = editorIn(page);
  const show = (props: object) => page.evaluate((props) => globalThis.show(props), props);
  const props = { src: 'photo.jpg', lambda: 0.01, settings: { effect: 'smooth', lambda: 0.5 } };
  await show({ ...props, layout: 'wipe', className: 'wide', id: 'mine', hidden: false });
  await expectPicture(editor);
  await expect(page.locator('#mine.wide')).toBeVisible();
  await expect(editor).toHaveJSProperty('effect', 'smooth');
  await expect(editor).toHaveJSProperty('lambda', 0.01);

  await editor.evaluate((element) => Object.assign(element, { lambda: 0.02, layout: 'single' }));
  await show({ ...props, layout: 'wipe', theme: 'dark' });
  await expect(editor).toHaveJSProperty('theme', 'dark');
  await expect(editor).toHaveJSProperty('lambda', 0.02);
  await expect(editor).toHaveJSProperty('layout', 'single');

  await show({ src: 'photo.jpg' });
  await expect(editor).toHaveJSProperty('effect', 'enhance');
  await expect(editor).toHaveJSProperty('theme', 'auto');
});

test('edit is a prop too, and an equal one keeps what has changed since', async ({ page }) => {
  const editor = editorIn(page);
  const show = (props: object) => page.evaluate((props) => void globalThis.show(props), props);
  const edit = { steps: [{ effect: 'smooth' }, { gain: 3, amount: 0.5 }], frame: { turn: 90 } };
  await show({ src: 'photo.jpg', edit });
  await expectPicture(editor);
  expect(await editor.evaluate(({ edit }: any) => edit)).toMatchObject(edit);
  await expect(editor).not.toHaveAttribute('edit');

  await editor.evaluate((element: any) => void Object.assign(element, { lambda: 0.02 }));
  await show({ src: 'photo.jpg', edit });
  await expect(editor).toHaveJSProperty('lambda', 0.02);
});

test('the ref is the element, and the newest handlers hear each event once', async ({ page }) => {
  const heard = await page.evaluate(async () => {
    const heard: string[] = [];
    const handlers = (name: string) => ({
      onError: ({ detail }) => heard.push(`${name} ${detail.code}`),
      onProgress: ({ detail: { task, fraction } }) =>
        task === 'export' && fraction === 1 && heard.push(`${name} exported`),
    });
    globalThis.show({ src: 'photo.jpg', gain: 'lots', ...handlers('first') });
    await null;
    const element = globalThis.show({ src: 'photo.jpg', gain: 'lots', ...handlers('second') });
    const { type } = await element.export();
    return [...heard, type];
  });
  expect(heard).toEqual(['first invalid-settings', 'second exported', 'image/png']);
});

test('React 19 sets objects and handlers on the bare tag', async ({ page }) => {
  await page.evaluate(
    () =>
      new Promise((onrender) => {
        const props = { src: 'photo.jpg', settings: { effect: 'pen' }, onrender };
        globalThis.show(props, 'semi-sparse-editor');
      }),
  );
  await expect(editorIn(page)).toHaveJSProperty('effect', 'pen');
});
