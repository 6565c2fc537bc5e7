// A long retouch in the hosted editor, worked as its user would: 12 steps, 500 spots, 500 strokes.

import { join } from 'node:path';
import { root } from '../scripts/command.js';
import { VIEWPORT, withBrowser } from './browser.js';
import { built, photo } from './photo.js';
import { longEdit } from './sitting-edit.js';
import { watchSitting } from './sitting-probe.js';
import { duration, median } from './tables.js';

const [WIDTH, HEIGHT, SPOTS, STROKES, ROUNDS] = [6000, 4000, 500, 500, 5];

/** @param {number[]} times In milliseconds. */
const list = (times) => times.map((time) => duration(time / 1000)).join(', ');

/** The rows of the table. Needs the site to have been built. */
export async function measureSitting() {
  const { encode } = await built();
  const jpeg = await encode(await photo(WIDTH, HEIGHT), { format: 'jpeg' });
  return withBrowser([join(root, 'dist/site')], async (browser, url) => {
    const page = await browser.newPage({ viewport: VIEWPORT });
    page.setDefaultTimeout(600_000);
    await page.addInitScript(watchSitting);
    await page.goto(url);
    const file = { name: 'photo.jpg', mimeType: 'image/jpeg', buffer: Buffer.from(jpeg) };
    await page.locator('input[type=file]').first().setInputFiles(file);
    return retouch(page);
  });
}

/** @param {import('@playwright/test').Page} page */
async function retouch(page) {
  const { mouse } = page;
  const editor = page.locator('semi-sparse-editor');
  const press = (/** @type {string} */ name) =>
    editor.getByRole('button', { name, exact: true }).click();
  /** @type {(call: string) => Promise<any>} */
  const probe = (call) => page.evaluate(`sitting.${call}`);
  const setEdit = async (/** @type {number} */ strokes) => {
    const edit = longEdit(SPOTS, strokes);
    await editor.evaluate((element, edit) => void Object.assign(element, { edit }), edit);
    await probe('settle()');
  };
  /** @type {(target: import('@playwright/test').Locator, from: number[], to: number[], moves: number) => Promise<void>} */
  const drag = async (target, from, to, moves) => {
    const { x = 0, y = 0, width = 0, height = 0 } = (await target.boundingBox()) ?? {};
    await mouse.move(x + from[0] * width, y + from[1] * height);
    await mouse.down();
    await mouse.move(x + to[0] * width, y + to[1] * height, { steps: moves });
    await mouse.up();
  };
  /** The times from the end of each gesture to the first new picture, and to the final one. */
  const repeat = async (/** @type {(round: number) => Promise<void>} */ gesture) => {
    /** @type {number[][]} */
    const times = [];
    for (let round = 0; round < ROUNDS; round++) {
      await gesture(round);
      times.push(await probe('settle()'));
    }
    return list([0, 1].map((stage) => median(times.map((pair) => pair[stage]))));
  };
  const pane = editor.locator('canvas[data-view=result]').first();
  const strokes = () =>
    repeat((round) => drag(pane, [0.3, 0.2 + round / 8], [0.5, 0.25 + round / 8], 20));
  const slide = async (/** @type {string} */ name) => {
    const slider = editor.getByRole('slider', { name });
    await slider.scrollIntoViewIfNeeded();
    await drag(slider, [0.3, 0.5], [0.5, 0.5], 20);
  };

  const rows = [];
  await probe('settle()');
  await setEdit(0);
  await press('Mask');
  await probe('settle()');
  rows.push(['One of the first strokes: to the picture, to final', await strokes()]);
  await setEdit(STROKES);

  await probe('start()');
  rows.push([`A stroke after ${STROKES}: to the picture, to final`, await strokes()]);
  await press('Adjust');
  await press('100%');
  await probe('settle()');
  await probe('planning()');
  const pans = await repeat((round) => drag(pane, [0.8, 0.5], [0.2, 0.3 + round / 10], 1));
  rows.push(['A pan at 100%: to the picture, to final', pans]);
  const planning = [await probe('planning()')];
  await press('Fit');
  await slide('Detail gain');
  await probe('settle()');
  planning.push(await probe('planning()'));
  const editing = [await probe('longestTask()')];

  const saving = await editor.evaluate(async (/** @type {any} */ element) => {
    const start = performance.now();
    await element.export({ format: 'jpeg' });
    return performance.now() - start;
  });
  rows.push(['Export as JPEG', list([saving])]);
  await page.reload();
  rows.push(['Reload: to the picture, to final', list(await probe('settle()'))]);

  // The dearest change: every later step is solved again.
  await probe('start()');
  await editor
    .getByRole('button', { name: /Denoise/ })
    .first()
    .click();
  await probe('planning()');
  await slide('Strength');
  planning.push(await probe('planning()'));
  rows.push([
    'A slider of the first step: to the picture, to final',
    list(await probe('settle()')),
  ]);
  editing.push(await probe('longestTask()'));

  const longest = Math.max(...editing);
  rows.push(["Longest planning: a pan, the last step's slider, the first step's", list(planning)]);
  rows.push(['Longest task while editing', longest > 0 ? list([longest]) : 'under 50 ms']);
  return rows;
}
