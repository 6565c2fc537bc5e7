// dist/site: the hosted page, for any static host and any path on it.
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { bundle, ENTRIES } from './bundle.js';
import { root } from './command.js';
import { fingerprintFiles, listFiles } from './fingerprint.js';
import { writeLicences } from './licences.js';

const SITE = join(root, 'dist/site');

/** @param {{ minify: boolean }} options */
export async function buildSite({ minify }) {
  rmSync(SITE, { recursive: true, force: true });
  const draft = join(SITE, 'app/draft');
  mkdirSync(draft, { recursive: true });
  const chunks = await bundle({ ...ENTRIES, site: 'www/site/main.ts' }, draft, { minify });

  // Under a name of their own, no cache can mix one version's scripts with another's modules.
  const app = `app/${fingerprintFiles(draft)}`;
  renameSync(draft, join(SITE, app));
  const page = readFileSync(join(root, 'index.html'), 'utf8');
  writeFileSync(join(SITE, 'index.html'), page.replace('"site.js"', `"${app}/site.js"`));
  // Other sites load the package from this one, at addresses that stay the same.
  for (const entry of Object.keys(ENTRIES)) {
    writeFileSync(join(SITE, `${entry}.js`), `export * from './${app}/${entry}.js';\n`);
  }

  cpSync(join(root, 'www/site/public'), SITE, { recursive: true });
  cpSync(join(root, 'www/editor/logo.svg'), join(SITE, 'icons/icon.svg'));
  writeLicences(SITE, chunks);
  await writeServiceWorker(minify);
}

/** @param {boolean} minify */
async function writeServiceWorker(minify) {
  const define = {
    FILES: JSON.stringify(listFiles(SITE)),
    VERSION: JSON.stringify(fingerprintFiles(SITE)),
  };
  await build({
    input: join(root, 'www/site/service-worker/index.ts'),
    transform: { define, target: 'es2022' },
    output: { file: join(SITE, 'service-worker.js'), format: 'iife', minify },
  });
}
