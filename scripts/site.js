// dist/site: the hosted page, for any static host and any path on it.
import { cpSync, rmSync } from 'node:fs';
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
  // With the package's entries, so that other sites can load the element from this one.
  const chunks = await bundle({ ...ENTRIES, site: 'www/site/main.ts' }, SITE, { minify });
  writeLicences(SITE, chunks);
  cpSync(join(root, 'www/site/public'), SITE, { recursive: true });
  cpSync(join(root, 'index.html'), join(SITE, 'index.html'));
  cpSync(join(root, 'www/editor/logo.svg'), join(SITE, 'icons/icon.svg'));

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
