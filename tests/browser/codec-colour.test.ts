// Browsers treat the colours of AVIF and JPEG XL in different ways. Chromium plays each of them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { red } from '../support/encoded.ts';
import { expect, html, PACKAGE, test } from '../support/fixtures.ts';

const ALWAYS_CONVERTS = `{
  const original = createImageBitmap;
  self.createImageBitmap = (file) => original(file);
}`;
const NO_WIDE_CANVAS = `{
  const { getContext } = OffscreenCanvas.prototype;
  OffscreenCanvas.prototype.getContext = function (kind) { return getContext.call(this, kind); };
}`;

const STORED = [200, 60, 50];
const near = (samples: number[]) => samples.map((sample) => expect.closeTo(sample, -0.8));

/** Opens a page whose codec worker has these habits, and gives a function that decodes in it. */
async function playing(page: Page, host: any, ...habits: string[]) {
  const worker = habits.join('') + readFileSync(join(PACKAGE, 'codec-worker.js'), 'utf8');
  const files = { ...red, 'index.html': html(''), 'codec-worker.js': worker };
  await page.goto((await host(PACKAGE, { files })).url);
  return (name: keyof typeof red) =>
    page.evaluate(async (name) => {
      const { decode } = await import('./index.js');
      const { data, profile, notices = [] } = await decode(await (await fetch(name)).blob());
      const isHdr = data instanceof Float32Array;
      return { colour: [...data.slice(0, 3)], profile: profile && [...profile], isHdr, notices };
    }, name);
}

test('where a browser can leave colours alone, they are as stored', async ({ page, host }) => {
  const open = await playing(page, host);
  const [p3, rec2020] = [await open('p3.avif'), await open('rec2020.avif')];
  for (const picture of [p3, rec2020]) {
    expect(picture).toMatchObject({
      colour: near(STORED),
      profile: expect.any(Array),
      notices: [],
    });
  }
  expect(rec2020.profile).not.toEqual(p3.profile);
  expect((await open('pq.avif')).isHdr).toBe(true);
});

test('where it always converts, as Safari does, nothing is converted twice', async ({
  page,
  host,
}) => {
  const open = await playing(page, host, ALWAYS_CONVERTS);
  const p3 = await open('p3.avif');
  expect(p3).toMatchObject({ colour: near(STORED), profile: expect.any(Array), notices: [] });

  const inP3 = { profile: p3.profile, isHdr: false, notices: [expect.stringMatching(/P3.*clips/)] };
  expect(await open('rec2020.avif')).toEqual({ ...inP3, colour: near([226, 26, 51]) });
  expect(await open('pq.avif')).toMatchObject(inP3);
});

test('with no wide canvas, as in Firefox, what is converted is sRGB', async ({ page, host }) => {
  const open = await playing(page, host, ALWAYS_CONVERTS, NO_WIDE_CANVAS);
  expect(await open('p3.avif')).toEqual({
    colour: near([217, 42, 39]),
    profile: undefined,
    isHdr: false,
    notices: [expect.stringMatching(/sRGB.*clips/)],
  });
});
