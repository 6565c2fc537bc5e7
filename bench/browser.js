import { chromium } from '@playwright/test';
import { chromiumPath } from '../scripts/browsers.js';
import { serve } from '../scripts/server.js';

export const VIEWPORT = { width: 1440, height: 900 };

/**
 * Lends Chromium, without its GPU, and the address of a served directory.
 * @template Result
 * @param {Parameters<typeof serve>} site
 * @param {(browser: import('@playwright/test').Browser, url: string) => Promise<Result>} use
 */
export async function withBrowser(site, use) {
  const server = await serve(...site);
  const browser = await chromium.launch({
    executablePath: chromiumPath(),
    args: ['--disable-gpu'],
  });
  try {
    return await use(browser, server.url);
  } finally {
    await browser.close();
    await server.close();
  }
}
