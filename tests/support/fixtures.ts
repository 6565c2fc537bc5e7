// Playwright's `test`, with loopback servers that close when the test ends.
import { join } from 'node:path';
import { test as base } from '@playwright/test';
import { bundle } from '../../scripts/bundle.js';
import { root } from '../../scripts/command.js';
import { type ServerOptions, serve } from '../../scripts/server.js';

export { expect } from '@playwright/test';

export type Server = Awaited<ReturnType<typeof serve>>;

export const PACKAGE = join(root, 'dist/package');
export const SITE = join(root, 'dist/site');

/** A page with this body, to serve as `files['index.html']`. */
export function html(body: string): string {
  const head = '<meta charset="utf-8"><title>Host</title>';
  return `<!doctype html><html lang="en"><head>${head}</head><body>${body}</body></html>`;
}

interface Fixtures {
  /** Serves a directory, such as `PACKAGE` or `SITE`. */
  host(directory: string, options?: ServerOptions): Promise<Server>;
  /** Serves parts that the package does not export: `{ viewer: 'www/…' }` becomes `viewer.js`. */
  hostSources(entries: Record<string, string>, options?: ServerOptions): Promise<Server>;
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
  host: async ({}, use) => {
    const servers: Server[] = [];
    await use(async (directory, options) => {
      const server = await serve(directory, options);
      servers.push(server);
      return server;
    });
    await Promise.all(servers.map((server) => server.close()));
  },
  hostSources: async ({ host }, use, testInfo) => {
    await use(async (entries, options) => {
      const directory = testInfo.outputPath('bundle');
      await bundle(entries, directory, { minify: false });
      return host(directory, options);
    });
  },
});
