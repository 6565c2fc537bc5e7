import { type ChildProcess, spawn } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { editorIn, expectPicture, watch } from '../support/embedded.ts';
import { expect, html, run, test } from './consumer.ts';
import {
  expectEditorWorks,
  expectLateCodecsWork,
  expectSmoothWorks,
  expectWorkerWorks,
} from './main-job.ts';

let devServer: ChildProcess | undefined;
test.afterEach(() => void devServer?.kill());

function startDevServer(project: string, vite: string): Promise<string> {
  const args = [`node_modules/${vite}/bin/vite.js`, '--host', '127.0.0.1', '--force'];
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
  const server = spawn(process.execPath, args, {
    cwd: project,
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  devServer = server;
  return new Promise((resolve, reject) => {
    server.on('exit', (status) => reject(new Error(`Vite ended with status ${status}`)));
    server.stdout.on('data', (text) => {
      const [url] = /http:\S+/.exec(String(text)) ?? [];
      if (url) resolve(url);
    });
  });
}

async function expectAppWorks(page: Page, project: string, url: string): Promise<void> {
  const problems = await watch(page);
  await page.goto(url);
  await expectEditorWorks(page, project);
  await expectSmoothWorks(page);
  await expectWorkerWorks(page);
  await expectLateCodecsWork(page);
  expect(problems).toEqual([]);
}

for (const [name, vite] of Object.entries({ 'Vite 8': 'vite', 'Vite 7': 'vite7' })) {
  test(`${name}'s dev server`, async ({ page, project }) => {
    await expectAppWorks(page, project, await startDevServer(project, vite));
  });

  test(`${name}'s build`, async ({ page, project, host }) => {
    const built = join(project, `built-${vite}`);
    const command = [process.execPath, `node_modules/${vite}/bin/vite.js`, 'build'];
    const { stderr } = await run(project, [...command, '--outDir', built, '--base', '/shop/']);
    expect(stderr).not.toMatch(/semisparse|externalized|import\.meta/);
    cpSync(join(project, 'photo.jpg'), join(built, 'photo.jpg'));
    await expectAppWorks(page, project, (await host(built, { base: '/shop/' })).url);
  });
}

test('webpack 5', async ({ page, project, host }) => {
  await run(project, [process.execPath, 'webpack.js']);
  const files = {
    'index.html': html(
      '<semi-sparse-editor src="photo.jpg"></semi-sparse-editor><script src="app.js"></script>',
    ),
    'photo.jpg': readFileSync(join(project, 'photo.jpg')),
  };
  const server = await host(join(project, 'built-webpack'), { files, base: '/shop/' });
  await expectAppWorks(page, project, server.url);
});

test('React sets properties and hears events: Retouch.jsx', async ({ page, project }) => {
  const problems = await watch(page);
  await page.goto(`${await startDevServer(project, 'vite')}react.html`);
  const editor = editorIn(page);
  const output = page.locator('main > output');
  await expectPicture(editor);
  await expect(output).toHaveText('smooth, final');
  await expect(editor).toHaveJSProperty('lambda', 0.004);

  await page.getByRole('button', { name: 'Make a drawing' }).click();
  await expect(editor).toHaveJSProperty('effect', 'pen');

  await editor.getByRole('button', { name: 'Graphite' }).click();
  await expect(output).toHaveText('pencil, final');
  expect(problems).toEqual([]);
});
