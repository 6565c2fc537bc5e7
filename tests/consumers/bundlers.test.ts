import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'semisparse';
import { editorIn, expectFailure, watch } from '../support/embedded.ts';
import { esbuild, expect, html, INSTALLED, PHOTO, run, test } from './consumer.ts';
import {
  expectAppWorks,
  expectEditorWorks,
  expectLateCodecsWork,
  expectRetouchWorks,
  expectSmoothWorks,
} from './main-job.ts';

const viteServer = (vite: string) =>
  `node_modules/${vite}/bin/vite.js --host 127.0.0.1 --force`.split(' ');

for (const [name, vite] of Object.entries({ 'Vite 8': 'vite', 'Vite 7': 'vite7' })) {
  test(`${name}'s dev server`, async ({ page, project, devServer }) => {
    await expectAppWorks(page, project, await devServer(viteServer(vite)));
  });

  test(`${name}'s dev server in a workspace`, async ({ page, project, devServer }) => {
    // As npm lays one out: the packages are at its root, and each member has its own cache.
    const member = join(project, `member-${vite}`);
    for (const file of ['index.html', 'app.js', 'smooth-worker.js', 'photo.jpg']) {
      cpSync(join(project, file), join(member, file));
    }
    writeFileSync(join(member, 'package.json'), '{ "type": "module" }');
    await expectAppWorks(page, project, await devServer(viteServer(vite).toSpliced(1, 0, member)));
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

test("React on Vite's dev server: Retouch.jsx", async ({ page, devServer }) => {
  await expectRetouchWorks(page, `${await devServer(viteServer('vite'))}react.html`);
});

test.describe('esbuild, which copies no assets', () => {
  const TAG = '<semi-sparse-editor src="photo.jpg"></semi-sparse-editor>';

  for (const format of ['esm', 'iife']) {
    test(`${format}: the error names the remedy, and assets.js applies it`, async ({
      page,
      project,
      host,
    }) => {
      await esbuild(project, `app.js assets.js --format=${format} --outdir=built-${format}`);
      cpSync(join(project, INSTALLED), join(project, 'semisparse'), { recursive: true });
      const pageWith = (name: string) =>
        html(`${TAG}<script type="module" src="built-${format}/${name}"></script>`);
      const files = { 'lost.html': pageWith('app.js'), 'index.html': pageWith('assets.js') };
      const { url } = await host(project, { files });

      const problems = await watch(page);
      await page.goto(url);
      await expectEditorWorks(page, project);
      expect(problems).toEqual([]);

      await page.goto(`${url}lost.html`);
      await expectFailure(editorIn(page), 'load-failed', /setAssetPath/);
      await page.evaluate(() => {
        (globalThis as any).semisparse.setAssetPath(new URL('semisparse', location.href));
        return document.querySelector<any>('semi-sparse-editor').open('photo.jpg');
      });
      await expectSmoothWorks(page);
      await expectLateCodecsWork(page);
    });
  }

  test('a bundle for Node takes a path', async ({ project }) => {
    const script = `import { setAssetPath } from 'semisparse';
      setAssetPath('${INSTALLED}');
      await import('./convert.js');`;
    writeFileSync(join(project, 'server.js'), script);
    await esbuild(project, 'server.js convert.js --platform=node --format=esm --outdir=built-node');
    const start = (name: string) => run(project, [process.execPath, `built-node/${name}`]);
    await expect(start('convert.js')).rejects.toThrow(/setAssetPath.*load-failed/s);
    await start('server.js');
    expect((await decode(readFileSync(join(project, 'enhanced.png')))).width).toBe(PHOTO.width);
  });
});
