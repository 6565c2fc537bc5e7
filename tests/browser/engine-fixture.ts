import type { Page } from '@playwright/test';
import { test as base, expect, html } from '../support/fixtures.ts';
import type { Rig } from './engine-page.ts';

declare global {
  const rig: Rig;
}

interface Visit {
  cores?: number;
  /** Markup after the viewer. */
  below?: string;
}

export const test = base.extend<{ visit(options?: Visit): Promise<void> }>({
  visit: async ({ page, hostSources }, use) => {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(async ({ cores = 2, below = '' } = {}) => {
      const body = `
        <style>body { margin: 0; font: 13px system-ui } main { height: 100vh }</style>
        <main><semi-sparse-viewer></semi-sparse-viewer></main>${below}
        <script>Object.defineProperty(navigator, 'hardwareConcurrency', { value: ${cores} })</script>
        <script type="module" src="rig.js"></script>`;
      const entries = { rig: 'tests/browser/engine-page.ts' };
      await page.goto((await hostSources(entries, { files: { 'index.html': html(body) } })).url);
    });
    expect(errors).toEqual([]);
  },
});

/** Waits for the sign that the panes hold the true result. */
export async function final(page: Page): Promise<void> {
  await expect(page.getByRole('status')).toHaveText('Final', { timeout: 90_000 });
}

/** Opens a generated picture, with these properties on the viewer, and waits until it is final. */
export async function show(page: Page, width: number, height: number, properties = {}) {
  await page.evaluate(
    async ({ width, height, properties }) => {
      Object.assign(rig.viewer, properties);
      await rig.open(rig.generate(width, height));
    },
    { width, height, properties },
  );
  await final(page);
}

export { expect };
