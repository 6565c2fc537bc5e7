import type { Page } from '@playwright/test';
import { editorIn, expectFailure, watch } from '../support/embedded.ts';
import { EXAMPLES, expect, html, INSTALLED, test } from './consumer.ts';

const TWO_LINES = EXAMPLES['two-lines.html'];
const FALLBACK = html('<h1>My app</h1>');

/** How an expression on the package's exports fails in the page. */
function failureOf(page: Page, expression: string): Promise<unknown> {
  return page.evaluate(`import('./${INSTALLED}/index.js')
    .then(async ({ init, smooth }) => ${expression})
    .then(() => 'no failure', ({ code, message }) => ({ code, message }))`);
}

function failure(code: string, message: RegExp) {
  return { code, message: expect.stringMatching(message) };
}

test.beforeEach(async ({ page }) => {
  await watch(page);
});

test('HTML in place of the wasm, and a retry once that is mended', async ({
  page,
  project,
  host,
}) => {
  const [kernel, smooth] = ['kernel', 'smooth'].map((name) => `${INSTALLED}/${name}.wasm`);
  const files = { 'index.html': html(TWO_LINES), [kernel]: FALLBACK, [smooth]: FALLBACK };
  await page.goto((await host(project, { files })).url);
  await expectFailure(editorIn(page), 'load-failed', /kernel\.wasm is an HTML page/);
  const message = /smooth\.wasm is an HTML page/;
  expect(await failureOf(page, 'init()')).toEqual(failure('load-failed', message));

  // The kernel is enough, as it was for earlier versions.
  delete files[kernel];
  expect(await failureOf(page, 'init()')).toBe('no failure');
});

test('HTML in place of the codec or a worker', async ({ page, project, host }) => {
  for (const [file, code, message] of [
    ['codec.wasm', 'load-failed', /codec\.wasm is an HTML page/],
    ['codec-worker.js', 'worker-failed', /worker/],
    ['engine-worker.js', 'worker-failed', /worker/],
  ] as const) {
    const files = { 'index.html': html(TWO_LINES), [`${INSTALLED}/${file}`]: FALLBACK };
    await page.goto((await host(project, { files })).url);
    await expectFailure(editorIn(page), code, message);
  }
});

test('wasm blocked by policy', async ({ page, project, host }) => {
  const headers = { 'Content-Security-Policy': "default-src 'self'" };
  await page.goto(`${(await host(project, { headers })).url}two-lines.html`);
  const message = /Content Security Policy.*'wasm-unsafe-eval'/;
  await expectFailure(editorIn(page), 'load-failed', message);
  expect(await failureOf(page, 'init()')).toEqual(failure('load-failed', message));
});

test('workers blocked by policy', async ({ page, project, host }) => {
  const headers = { 'Content-Security-Policy': "worker-src 'none'" };
  await page.goto(`${(await host(project, { headers })).url}two-lines.html`);
  await expectFailure(editorIn(page), 'worker-failed', /worker-src/);
});

test('a missing src', async ({ page, project, host }) => {
  const files = { 'index.html': html(TWO_LINES.replace('photo.jpg', 'gone.jpg')) };
  await page.goto((await host(project, { files })).url);
  await expectFailure(editorIn(page), 'fetch-failed', /gone\.jpg.*404/);
});

test('a src refused by CORS', async ({ page, project, host }) => {
  const elsewhere = await host(project);
  const files = { 'index.html': html(TWO_LINES.replace('photo.jpg', `${elsewhere.url}photo.jpg`)) };
  await page.goto((await host(project, { files })).url);
  await expectFailure(editorIn(page), 'fetch-failed', /photo\.jpg.*CORS/);
});

test('smooth before init, and init with the wrong thing', async ({ page, project, host }) => {
  await page.goto((await host(project, { files: { 'index.html': html('') } })).url);
  const cases = {
    'smooth(new Uint8Array(4), 1, 1, 0.1, 0.002, 2)': failure('not-initialized', /await init\(\)/),
    "init('gone.wasm')": failure('load-failed', /gone\.wasm.*404/),
    "init(fetch('photo.jpg'))": failure('load-failed', /photo\.jpg is not WebAssembly/),
    'init(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 9))': failure('load-failed', /damaged/),
    'init(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0))': failure('load-failed', /kernel\.wasm/),
    'init(42)': failure('invalid-argument', /wasm must be/),
    [`init('${INSTALLED}/kernel.wasm')`]: 'no failure',
  };
  for (const [expression, expected] of Object.entries(cases)) {
    expect(await failureOf(page, expression), expression).toEqual(expected);
  }
});
