// What must work on every host, and give the very bytes that it gives in Node.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { apply, decode, encode, init, smooth } from 'semisparse';
import { editorIn, expectPicture, watch } from '../support/embedded.ts';
import { halves } from '../support/encoded.ts';
import { expect, PHOTO } from './consumer.ts';

const REQUEST = { rgba: [...PHOTO.data], width: PHOTO.width, height: PHOTO.height };

export async function expectedBase(): Promise<number[]> {
  await init();
  const base = smooth(PHOTO.data, PHOTO.width, PHOTO.height, 0.1, 0.002, 2);
  expect(base).not.toEqual(PHOTO.data);
  return [...base];
}

/** The page's editor shows photo.jpg, and exports it enhanced. */
export async function expectEditorWorks(page: Page, project: string): Promise<void> {
  const editor = editorIn(page);
  await expectPicture(editor);
  const exported = await editor.evaluate(async (element: any) => [
    ...new Uint8Array(await (await element.export()).arrayBuffer()),
  ]);
  const expected = await apply(await decode(readFileSync(join(project, 'photo.jpg'))));
  expect((await decode(Uint8Array.from(exported))).data).toEqual(expected.data);
}

/** `smooth` works in a page that has the package as its global `semisparse`. */
export async function expectSmoothWorks(page: Page): Promise<void> {
  const base = await page.evaluate(async ({ rgba, width, height }) => {
    const { init, smooth } = (globalThis as any).semisparse;
    await init();
    return [...smooth(Uint8Array.from(rgba), width, height, 0.1, 0.002, 2)];
  }, REQUEST);
  expect(base).toEqual(await expectedBase());
}

/** The docs' smooth-worker.js works, in a page whose global `startWorker` starts it. */
export async function expectWorkerWorks(page: Page): Promise<void> {
  const base = await page.evaluate(
    (request) =>
      new Promise((resolve, reject) => {
        const worker = (globalThis as any).startWorker();
        worker.onmessage = ({ data }) => resolve([...data]);
        worker.onerror = ({ message }) => reject(new Error(message));
        worker.postMessage({ ...request, rgba: Uint8Array.from(request.rgba) });
      }),
    REQUEST,
  );
  expect(base).toEqual(await expectedBase());
}

/** libheif and libwebp, which a worker loads only on demand, are found as well. */
export async function expectLateCodecsWork(page: Page): Promise<void> {
  const webp = await page.evaluate(
    async (heic) => {
      const { decode, encode } = (globalThis as any).semisparse;
      const picture = await decode(Uint8Array.from(heic));
      return [...(await encode(picture, { format: 'webp', quality: 80 }))];
    },
    [...halves.heic],
  );
  const expected = await encode(await decode(halves.heic), { format: 'webp', quality: 80 });
  expect(webp).toEqual([...expected]);
}

/** All of the above, in a page that a bundler has made of app.js. */
export async function expectAppWorks(page: Page, project: string, url: string): Promise<void> {
  const problems = await watch(page);
  await page.goto(url);
  await expectEditorWorks(page, project);
  await expectSmoothWorks(page);
  await expectWorkerWorks(page);
  await expectLateCodecsWork(page);
  expect(problems).toEqual([]);
  await page.close();
}

/** The docs' Retouch.jsx sets the editor's properties and hears its events. */
export async function expectRetouchWorks(page: Page, url: string): Promise<void> {
  const problems = await watch(page);
  await page.goto(url);
  const editor = editorIn(page);
  const output = page.locator('main > output');
  await expectPicture(editor);
  await expect(output).toHaveText('smooth, final');
  await expect(editor).toHaveJSProperty('lambda', 0.004);

  await page.getByRole('button', { name: 'Make a drawing' }).click();
  await expect(editor).toHaveJSProperty('effect', 'pen');

  await editor.getByRole('button', { name: 'Enhance', exact: true }).click();
  await expect(output).toHaveText('enhance, final');
  expect(problems).toEqual([]);
  await page.close();
}
