// Hosts with no bundler. None of them sends COOP or COEP headers.
import { join } from 'node:path';
import { BUDGETS, measure } from '../../scripts/sizes.js';
import { watch } from '../support/embedded.ts';
import { EXAMPLES, expect, html, INSTALLED, test } from './consumer.ts';
import {
  expectEditorWorks,
  expectLateCodecsWork,
  expectSmoothWorks,
  expectWorkerWorks,
} from './main-job.ts';

const CORS = { 'Access-Control-Allow-Origin': '*' };

/** A page of the docs, with the functions and the docs' worker beside it. */
function pageFiles(example: string, index: string): Record<string, string> {
  return {
    'index.html': html(`<script type="module" src="globals.js"></script>${example}`),
    'globals.js': `import * as semisparse from '${index}';
      globalThis.semisparse = semisparse;
      globalThis.startWorker = () => new Worker('smooth-worker.js', { type: 'module' });`,
    'smooth-worker.js': EXAMPLES['smooth-worker.js'].replace("'semisparse'", `'${index}'`),
  };
}

const SAME_ORIGIN = {
  'a plain host: two-lines.html': {},
  'wasm served as application/octet-stream': { types: { '.wasm': 'application/octet-stream' } },
  'a strict policy: policy.txt': { headers: { 'Content-Security-Policy': EXAMPLES['policy.txt'] } },
};

for (const [name, options] of Object.entries(SAME_ORIGIN)) {
  test(name, async ({ page, project, host }) => {
    const problems = await watch(page);
    const files = pageFiles(EXAMPLES['two-lines.html'], `./${INSTALLED}/index.js`);
    await page.goto((await host(project, { ...options, files })).url);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    await expectEditorWorks(page, project);
    await expectSmoothWorks(page);
    await expectWorkerWorks(page);
    await expectLateCodecsWork(page);
    // The dialogs load late, and must keep to the policy too.
    for (const dialog of [/^Share/, /^Export/]) {
      await page.getByRole('button', { name: dialog }).click();
      await expect(page.getByRole('dialog')).toBeVisible();
      await page.keyboard.press('Escape');
    }
    expect(problems).toEqual([]);
  });
}

test('files from another origin: cdn.html, cdn-policy.txt', async ({ page, project, host }) => {
  const problems = await watch(page);
  const cdn = await host(join(project, INSTALLED), { headers: CORS });
  const onCdn = (text: string) => text.replaceAll('https://cdn.example', new URL(cdn.url).origin);
  const site = await host(project, {
    files: pageFiles(onCdn(EXAMPLES['cdn.html']), `${cdn.url}index.js`),
    headers: { 'Content-Security-Policy': onCdn(EXAMPLES['cdn-policy.txt']) },
  });
  await page.goto(site.url);
  await expectEditorWorks(page, project);
  await expectSmoothWorks(page);
  await expectLateCodecsWork(page);
  expect(cdn.requests).toEqual(expect.arrayContaining(['/engine-worker.js', '/codec-worker.js']));
  expect(problems).toEqual([]);
});

test('decode, apply and encode run in a worker', async ({ page, project, host }) => {
  const files = {
    'index.html': html(''),
    'worker.js': `import { apply, decode, encode } from './${INSTALLED}/index.js';
      const photo = await decode(await (await fetch('photo.jpg')).blob());
      const saved = await decode(await encode(await apply(photo), { format: 'png' }));
      postMessage([saved.width, saved.data.some((sample, at) => sample !== photo.data[at])]);`,
  };
  await page.goto((await host(project, { files })).url);
  const reply = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const worker = new Worker('worker.js', { type: 'module' });
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => resolve(message);
      }),
  );
  expect(reply).toEqual([96, true]);
});

test('init and smooth keep to their budget, and importing loads no wasm', async ({
  page,
  project,
  host,
}) => {
  const directory = join(project, INSTALLED);
  const server = await host(directory, { files: { 'index.html': html('') } });
  const fetched = () =>
    server.requests.map((path) => path.slice(1)).filter((name) => /\.(js|wasm)$/.test(name));
  await page.goto(server.url);
  await page.evaluate("import('./index.js').then((module) => { globalThis.semisparse = module; })");
  expect(fetched().join()).not.toMatch(/wasm|worker/);

  await expectSmoothWorks(page);
  expect(fetched().join()).not.toMatch(/(codec|kernel)\.wasm|worker|libheif/);
  expect(measure(directory, fetched()).gzipped).toBeLessThanOrEqual(BUDGETS.smooth);
});

test("the editor's first paint keeps to its budget, and loads no codec", async ({
  page,
  project,
  host,
}) => {
  const directory = join(project, INSTALLED);
  const body =
    '<script type="module" src="editor.js"></script><semi-sparse-editor></semi-sparse-editor>';
  const server = await host(directory, { files: { 'index.html': html(body) } });
  await page.goto(server.url, { waitUntil: 'networkidle' });
  await expect(page.locator('[part~=welcome]')).toBeVisible();

  // This counts even what it fetches ahead after painting.
  const scripts = server.requests.filter((path) => path.endsWith('.js'));
  expect(measure(directory, scripts).gzipped).toBeLessThanOrEqual(BUDGETS.firstPaint);
  expect(server.requests.join()).not.toMatch(/codec\.wasm|codec-worker|libheif/);
});
