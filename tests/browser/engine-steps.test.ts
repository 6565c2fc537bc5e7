import type { Page } from '@playwright/test';
import { expect, test } from './engine-fixture.ts';

const SOFTEN = { effect: 'smooth', lambda: 0.005, alpha: 0.1 };
/** The preview is the export, with no solve of a tile, a draft or a measure. */
const UNSOLVED = { isExport: true, tiles: 0, drafts: 0 };
const dab = (x: number) => ({ kind: 'brush', points: [[x, 0.5]], radius: 0.01 });

/** Five tiles in a row, in a preview at full size, as `look(steps)`. */
async function start(page: Page) {
  await page.evaluate(async () => {
    const size = { width: 4400, height: 64 };
    const photo = await rig.Photo.open(rig.generate(size.width, size.height));
    const viewport = { size, visible: { x: 0, y: 0, ...size } };
    const listener = { onChange() {}, onCover() {}, onFailure: reportError };
    const preview = new rig.Preview(photo.original, 'srgb', listener);
    const { mosaic } = preview;

    globalThis.look = async (steps, { selected = 0, view = 'result' } = {}) => {
      const edit = rig.resolveEdit({ steps });
      const [before, { draft, final }] = [new Set(mosaic.pieces), rig.workers.solved];
      preview.show({ steps: edit.steps, selected, views: [view], viewport, dragging: false });
      // The draft that stands behind a pan is made last.
      while (!mosaic.isFinal || preview.progress < 1 || !(await rig.isIdle())) {
        await new Promise((go) => setTimeout(go, 20));
      }

      const context = new OffscreenCanvas(size.width, size.height).getContext('2d');
      for (const { images, area } of mosaic.pieces)
        context.drawImage(images.get(view), area.x, area.y);
      const shown = context.getImageData(0, 0, size.width, size.height);
      const saved = view === 'mask' ? shown : await photo.render(edit, { view, selected });
      return {
        isExport: rig.psnr(shown, saved) === Number.POSITIVE_INFINITY,
        tiles: rig.workers.solved.final - final,
        drafts: rig.workers.solved.draft - draft,
        cells: mosaic.pieces.filter((piece) => !before.has(piece)).length,
        alphas: [440, 2200].map((x) => shown.data[(32 * size.width + x) * 4 + 3]),
      };
    };
  });
  return (steps: object[], options = {}) =>
    page.evaluate(([steps, options]) => globalThis.look(steps, options), [steps, options]);
}

test('a change solves nothing before its step, and the preview is the export', async ({
  page,
  visit,
}) => {
  await visit();
  const look = await start(page);
  const masked = { gain: 3, mask: [{ kind: 'light', from: 0.5, to: 1 }] };
  expect(await look([SOFTEN, masked])).toMatchObject({ isExport: true, tiles: 10 });
  const changed = { ...masked, lambda: 0.02 };
  expect(await look([SOFTEN, changed])).toMatchObject({ isExport: true, tiles: 5 });
  for (const change of [{ gain: 5 }, { amount: 0.5 }, { enabled: false }, { mask: undefined }]) {
    expect(await look([SOFTEN, { ...changed, ...change }])).toMatchObject({
      ...UNSOLVED,
    });
  }
  for (const selected of [0, 1]) {
    const panes = { selected, view: 'detail' };
    expect(await look([SOFTEN, changed], panes)).toMatchObject(UNSOLVED);
  }
});

test('a stroke solves nothing for its step, and later only what it touches', async ({
  page,
  visit,
}) => {
  await visit();
  const look = await start(page);
  const painted = (...places: number[]) => ({ ...SOFTEN, mask: places.map(dab) });
  expect(await look([painted()])).toMatchObject({ isExport: true, tiles: 5 });
  // The draft that stands behind a pan had nothing to show of the step until now.
  expect(await look([painted(0.9)])).toMatchObject({ ...UNSOLVED, drafts: 1, cells: 1 });
  expect(await look([painted(0.9, 0.1)])).toMatchObject({ ...UNSOLVED, cells: 1 });
  expect(await look([painted(0.1)], { view: 'mask' })).toMatchObject({
    ...UNSOLVED,
    alphas: [255, 0],
  });

  // It measures its input, which strokes must not change.
  const later = { effect: 'tonemap' };
  expect(await look([painted(0.1), later])).toMatchObject({ isExport: true, tiles: 5 });
  const stroked = await look([painted(0.1, 0.5), later]);
  expect(stroked).toMatchObject({ isExport: true, tiles: 1 });
  expect(stroked.cells).toBeLessThanOrEqual(5);
  // Undo finds its tiles again. Only the draft behind them is made anew.
  expect(await look([painted(0.1), later])).toMatchObject({ ...UNSOLVED, drafts: 1 });
});

test('a new spot solves itself, and the one tile after it', async ({ page, visit }) => {
  await visit();
  const look = await start(page);
  const heal = (...places: number[]) => ({
    effect: 'heal',
    mask: places.map((x) => ({ ...dab(x), radius: 0.001 })),
  });
  const denoise = { effect: 'denoise' };
  expect(await look([heal(0.1), denoise])).toMatchObject({ isExport: true, tiles: 6 });
  expect(await look([heal(0.1, 0.5), denoise])).toMatchObject({ isExport: true, tiles: 2 });
});

test('with no steps, the panes show the picture', async ({ page, visit }) => {
  await visit();
  const look = await start(page);
  for (const view of ['result', 'base', 'detail']) {
    expect(await look([], { selected: -1, view })).toMatchObject(UNSOLVED);
  }
});

test('a colour that is picked is in its own range', async ({ page, visit }) => {
  await visit();
  const changes = await page.evaluate(async () => {
    const picture = rig.generate(200, 100);
    const photo = await rig.Photo.open(picture);
    const { colour, light } = await photo.pick([0.1, 0.2]);
    const change = async (shape) => {
      const edit = rig.resolveEdit({ steps: [{ effect: 'tonemap', exposure: 2, mask: [shape] }] });
      const { data } = await photo.render(edit);
      return [20, 40].map((x) => data[(20 * 200 + x) * 4] - picture.data[(20 * 200 + x) * 4] > 30);
    };
    return [
      await change({ kind: 'colour', colour, range: 0.05 }),
      await change({ kind: 'light', from: light, to: light }),
    ];
  });
  expect(changes).toEqual([
    [true, false],
    [true, false],
  ]);
});
