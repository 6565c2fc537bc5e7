import { defineConfig } from '@playwright/test';
import { chromiumPath } from './scripts/browsers.js';

export default defineConfig({
  testMatch: '*.test.ts',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  reporter: 'list',
  snapshotPathTemplate: 'tests/references/{arg}{ext}',
  // The tests are of the package as it ships, so it must reach Node untouched.
  build: { external: ['**/dist/**'] },
  use: {
    viewport: { width: 1280, height: 800 },
    // Only the tests of the hosted site want its offline cache filled.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: chromiumPath(), args: ['--disable-gpu', '--disable-quic'] },
  },
  projects: [
    // Each worker would install the projects anew, so these have only one, and start first.
    { name: 'consumers', testDir: 'tests/consumers', workers: 1 },
    { name: 'browser', testDir: 'tests/browser' },
    { name: 'node', testDir: 'tests/node' },
  ],
});
