// Playwright drives only its own build of Firefox, so the system's goes through Puppeteer.
import { launch } from 'puppeteer-core';
import { apply, decode } from 'semisparse';
import { firefoxPath } from '../../scripts/browsers.js';
import { red } from '../support/encoded.ts';
import { expect, SITE, test } from '../support/fixtures.ts';
import { grainyStep, png } from '../support/pictures.ts';

const executablePath = firefoxPath();
test.skip(!executablePath && !process.env.CI, 'Put Firefox on PATH, or its path in FIREFOX.');

test('Firefox shows a photo, follows a slider and exports what Node computes', async ({ host }) => {
  const photo = png(120, 80, grainyStep(120, 80));
  const { url } = await host(SITE, { base: '/editor/', files: { ...red, 'photo.png': photo } });
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    timeout: 90_000,
    extraPrefsFirefox: { 'image.jxl.enabled': true },
  });
  try {
    const page = await browser.newPage();
    const problems: unknown[] = [];
    page.on('pageerror', (error) => problems.push(error));
    await page.setViewport({ width: 1280, height: 800 });
    await page.goto(`${url}?src=photo.png`);

    // Puppeteer's own waiting misses changes in shadow roots.
    const find = async (selector: string) => {
      await expect.poll(() => page.$(`>>> ${selector}`).then(Boolean)).toBe(true);
      return (await page.$(`>>> ${selector}`))!;
    };
    const pane = await find('canvas[data-view=result]');
    const shown = () =>
      pane.evaluate((canvas: any) => {
        const copy = new OffscreenCanvas(canvas.width, 1).getContext('2d')!;
        copy.drawImage(canvas, 0, -(canvas.height >> 1));
        return [...copy.getImageData(0, 0, canvas.width, 1).data];
      });
    await expect.poll(async () => new Set(await shown()).size).toBeGreaterThan(20);

    const editor = await find('semi-sparse-editor');
    const settingsNow = () => editor.evaluate((element: any) => element.settings);
    const [before, first] = [await shown(), await settingsNow()];
    await (await find('input[type=range]')).press('Home');
    await expect.poll(settingsNow).not.toEqual(first);
    await expect.poll(shown).not.toEqual(before);

    const exported = await editor.evaluate(async (element: any) => [
      ...new Uint8Array(await (await element.export()).arrayBuffer()),
    ]);
    const expected = await apply(await decode(photo), await settingsNow());
    expect((await decode(Uint8Array.from(exported))).data).toEqual(expected.data);

    // Its canvases have no wide gamut, so only what it leaves unconverted may keep a profile.
    const open = (name: string) =>
      page.evaluate(async (name) => {
        const { decode } = await import(new URL('index.js', location.href).href);
        return decode(await (await fetch(name)).blob()).then(
          ({ data, profile }) => [...data.slice(0, 3), Boolean(profile)],
          ({ code }) => code,
        );
      }, name);
    const stored = [200, 60, 50].map((sample) => expect.closeTo(sample, -0.8));
    expect(await open('p3.avif')).toEqual([...stored, true]);
    const readsJxl = await page.evaluate(() =>
      globalThis.ImageDecoder?.isTypeSupported('image/jxl'),
    );
    expect(await open('srgb-profile.jxl')).toEqual(
      readsJxl ? [...stored, false] : 'unsupported-format',
    );
    expect(problems).toEqual([]);
  } finally {
    await browser.close();
  }
});
