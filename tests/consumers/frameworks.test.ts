// Next.js and Parcel, with no configuration. They are slow to install, so they share one project.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { apply, decode, encode } from 'semisparse';
import { halves } from '../support/encoded.ts';
import { test as base, expect, html, installIn, run } from './consumer.ts';
import { expectAppWorks, expectRetouchWorks } from './main-job.ts';

const test = base.extend({ project: installIn('project', 'frameworks') });
test.describe.configure({ timeout: 300_000 });

const env = {
  ...process.env,
  NEXT_TELEMETRY_DISABLED: '1',
  NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
  NODE_OPTIONS: '--require ./offline.cjs',
  PARCEL_WORKERS: '0',
};

function addPhoto(project: string, folder: string): void {
  mkdirSync(join(project, folder), { recursive: true });
  cpSync(join(project, 'photo.jpg'), join(project, folder, 'photo.jpg'));
}

test.describe('Next.js', () => {
  const NEXT = 'node_modules/next/dist/bin/next';
  const LOOPBACK = ['--hostname', '127.0.0.1'];
  test.beforeEach(({ project }) => addPhoto(project, 'public'));

  async function expectNextWorks(page: Page, project: string, url: string): Promise<void> {
    await expectAppWorks(page, project, url);

    for (const version of ['18', '19']) {
      const markup = await (await fetch(`${url}react-${version}`)).text();
      expect(markup).toContain(`<main data-react="${version}"><semi-sparse-editor`);
      await expectRetouchWorks(await page.context().newPage(), `${url}react-${version}`);
    }

    // route.js needs both of the libraries that load late.
    const response = await fetch(`${url}convert`, { method: 'POST', body: halves.heic });
    const result = await apply(await decode(halves.heic), { effect: 'enhance' });
    expect(new Uint8Array(await response.arrayBuffer())).toEqual(
      await encode(result, { format: 'webp', quality: 80 }),
    );
  }

  test('built', async ({ page, project, devServer }) => {
    const { stdout, stderr } = await run(project, [process.execPath, NEXT, 'build'], env);
    expect(stdout + stderr).not.toMatch(/node_modules\/semisparse/);
    await expectNextWorks(page, project, await devServer([NEXT, 'start', ...LOOPBACK], env));
  });

  test('dev server', async ({ page, project, devServer }) => {
    await expectNextWorks(page, project, await devServer([NEXT, 'dev', ...LOOPBACK], env));
  });
});

test.describe('Parcel', () => {
  const PARCEL = 'node_modules/parcel/lib/bin.js';
  const OPTIONS = ['index.html', 'react.html', '--no-autoinstall', '--no-source-maps'];

  test('built', async ({ page, project, host }) => {
    const target = ['--dist-dir', 'built-parcel', '--public-url', '/shop/'];
    await run(project, [process.execPath, PARCEL, 'build', ...OPTIONS, ...target], env);
    addPhoto(project, 'built-parcel');
    const { url } = await host(join(project, 'built-parcel'), { base: '/shop/' });
    await expectAppWorks(page, project, url);
    await expectRetouchWorks(await page.context().newPage(), `${url}react.html`);
  });

  test("a worker of the host's finds the parts that load on demand", async ({
    page,
    project,
    host,
  }) => {
    const files = {
      'convert.html': html('<script type="module" src="start-convert.js"></script>'),
      'start-convert.js': `const worker = new Worker(new URL('./convert-worker.js', import.meta.url), { type: 'module' });
        worker.onmessage = ({ data }) => { document.title = data; };`,
      'convert-worker.js': `import { apply, decode, encode, presets } from 'semisparse';
        apply({ width: 8, height: 8, data: new Uint8Array(256) }, presets.smooth)
          .then((result) => encode(result, { format: 'png' }))
          .then(decode)
          .then(({ width }) => width, String)
          .then((outcome) => postMessage(outcome));`,
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
    const options = [
      'convert.html',
      '--no-autoinstall',
      '--no-source-maps',
      '--dist-dir',
      'built-worker',
    ];
    await run(project, [process.execPath, PARCEL, 'build', ...options], env);
    await page.goto(`${(await host(join(project, 'built-worker'))).url}convert.html`);
    await expect(page).toHaveTitle('8');
  });

  test('dev server', async ({ page, project, devServer }) => {
    addPhoto(project, 'dist');
    const url = await devServer([PARCEL, 'serve', ...OPTIONS, '--host', '127.0.0.1'], env);
    await expectAppWorks(page, project, `${url}index.html`);
  });
});
