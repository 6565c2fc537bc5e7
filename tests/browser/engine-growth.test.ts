// How the engine's work grows through a long retouch. It is counted, and never timed.
import type { Page } from '@playwright/test';
import { noise } from '../support/pictures.ts';
import { expect, show, test } from './engine-fixture.ts';

const TRIO = [{ effect: 'pencil', amount: 0.3 }, { effect: 'tonemap' }, { effect: 'denoise' }];
const repeated = (steps: object[], times: number) => Array(times).fill(steps).flat();

function dabs(count: number, radius: number, more = {}) {
  const at = (index: number) => [0, 1].map((axis) => 0.5 + 0.5 * noise(index, axis));
  return Array.from({ length: count }, (_, index) => ({
    kind: 'brush',
    points: [at(index)],
    radius,
    ...more,
  }));
}

function workOfApply(page: Page, size: number[], steps: object[]) {
  return page.evaluate(
    ([size, steps]) => rig.workOf(() => rig.apply(rig.generate(...size), { steps })),
    [size, steps],
  );
}

/** Opens a picture in the viewer, with these steps and the last of them selected. */
async function edit(page: Page, size: [number, number], steps: object[]) {
  await show(page, ...size, { layout: 'single' });
  await page.evaluate(async (steps) => {
    /** Replaces one step, and gives the work that this takes. */
    globalThis.change = (index, step) =>
      rig.workOf(async () => {
        rig.viewer.steps = rig.viewer.steps.with(index, { ...rig.viewer.steps[index], ...step });
        await rig.rendered('final');
      });
    Object.assign(rig.viewer, rig.resolveEdit({ steps }), { selected: steps.length - 1 });
    await rig.workOf(() => rig.rendered('final'));
  }, steps);
}

// The first is measured on its true result, and the second on a reduced copy.
for (const size of [
  [1100, 100],
  [4400, 100],
]) {
  test(`four times the steps are about four times the work at ${size.join('×')}`, async ({
    page,
    visit,
  }) => {
    await visit();
    const few = await workOfApply(page, size, TRIO);
    const many = await workOfApply(page, size, repeated(TRIO, 4));
    expect(many.solvedPixels / few.solvedPixels).toBeLessThan(5);
    expect(many.drawnPixels / few.drawnPixels).toBeLessThan(5);
  });
}

test('an export of twelve steps holds the layers of only a few', async ({ page, visit }) => {
  await visit();
  const devtools = await page.context().newCDPSession(page);
  const bytes = async () => {
    await devtools.send('HeapProfiler.collectGarbage');
    return (await devtools.send('Runtime.getHeapUsage')).backingStorageSize;
  };
  const [width, height] = [2000, 1100];
  let isDone = false;
  const work = workOfApply(page, [width, height], repeated([{ effect: 'smooth', keep: 0.5 }], 12));
  const ended = work.finally(() => {
    isDone = true;
  });
  let most = 0;
  while (!isDone) {
    most = Math.max(most, await bytes());
    await page.waitForTimeout(200);
  }
  await ended;
  // All layers would be 80 bytes a pixel. Some are kept for undo, whatever the picture's size.
  expect((most - 32 * 2 ** 20) / width / height).toBeLessThan(45);
});

test('a crowd of spots is not healed again for each of them', async ({ page, visit }) => {
  await visit();
  const { solvedPixels } = await workOfApply(
    page,
    [600, 500],
    [{ effect: 'heal', mask: dabs(500, 0.006) }],
  );
  // Alone, each spot would read 6,700 pixels: eleven times the picture in all.
  expect(solvedPixels / 600 / 500).toBeLessThan(3);
});

test('a new stroke is all that is drawn, and the mask is as if drawn in one go', async ({
  page,
  visit,
}) => {
  await visit();
  const mask = [
    ...dabs(150, 0.2, { flow: 0.02 }),
    ...dabs(20, 0.2, { flow: 0.1, snap: true }),
    ...dabs(10, 0.1, { flow: 0.3, mode: 'subtract' }),
  ];
  await edit(page, [1100, 300], [{ gain: 5, mask }]);
  for (const stroke of dabs(3, 0.3, { flow: 0.3 })) {
    const work = await page.evaluate(
      (stroke) => globalThis.change(0, { mask: [...rig.viewer.steps[0].mask, stroke] }),
      stroke,
    );
    expect(work.drawMask).toBeGreaterThan(0);
    expect(work).toMatchObject({ shapes: work.drawMask });
  }
  const psnr = await page.evaluate(async () => {
    const { photo, steps } = rig.viewer;
    return rig.psnr(await photo.render({ steps }), await rig.apply(photo.picture, { steps }));
  });
  expect(psnr).toBe(Number.POSITIVE_INFINITY);
});

test('a stroke of many points is drawn in steps, between which it can be dropped', async ({
  page,
  visit,
}) => {
  await visit({ cores: 1 });
  const points = dabs(50_000, 0).map(({ points }) => points[0]);
  await page.evaluate(async (points) => {
    // In one piece it would take minutes.
    const mask = [{ kind: 'brush', points, radius: 0.5, snap: true }];
    globalThis.stopper = new AbortController();
    const { signal } = globalThis.stopper;
    rig.apply(rig.generate(500, 500), { steps: [{ mask }] }, { signal }).catch(() => {});
    // The workers of a closed picture would be ended.
    await rig.Photo.open(rig.generate(8, 8));
  }, points);
  await page.waitForFunction(() => rig.workers.sent.drawMask);
  await page.evaluate(() => globalThis.stopper.abort());
  await page.waitForFunction(() => rig.workers.dropped === 1);
});

test('a change of the last of many steps draws only that step', async ({ page, visit }) => {
  await visit();
  await edit(page, [500, 300], repeated([{ gain: 1.1 }], 8));
  const { drawnPixels, solve } = await page.evaluate(() => globalThis.change(7, { gain: 2 }));
  // Once for the screen, and once for the draft behind it.
  expect(drawnPixels).toBeLessThanOrEqual(2 * 500 * 300);
  expect(solve).toBeUndefined();
});

test('a pan plans nothing, and a change nothing before its step', async ({ page, visit }) => {
  await visit();
  await edit(page, [1100, 300], [{ effect: 'heal', mask: dabs(20, 0.003) }, {}]);
  const [isSameGraph, hasSameTiles] = await page.evaluate(async () => {
    const graph = () => rig.viewer.photo.original.graph(rig.viewer.steps);
    const before = graph();
    rig.viewer.navigation.step(0.5);
    await rig.viewer.updateComplete;
    const afterPan = graph();
    await globalThis.change(1, { gain: 3 });
    return [afterPan === before, graph().layers(0) === before.layers(0)];
  });
  expect([isSameGraph, hasSameTiles]).toEqual([true, true]);
});

test('the measures of an edit that has been changed again are cancelled', async ({
  page,
  visit,
}) => {
  await visit({ cores: 1 });
  await edit(page, [2100, 300], [{ effect: 'denoise' }, { effect: 'tonemap' }]);
  const counts = await page.evaluate(async () => {
    const counts = { begun: 0, finished: 0 };
    const change = () => {
      const [first, second] = rig.viewer.steps;
      rig.viewer.steps = [{ ...first, strength: 1.1 + counts.begun / 10 }, second];
    };
    // Tone mapping's true statistics are taken on a copy of a quarter of the size, and no draft is.
    rig.workers.onSend = (job, [input]) => {
      if (job === 'solve' && input.parts[0].patch.scale === 4 && ++counts.begun < 6) change();
      if (job === 'measure' && input.scale === 4) counts.finished++;
    };
    change();
    await rig.workOf(() => rig.rendered('final'));
    return counts;
  });
  expect(counts).toEqual({ begun: 6, finished: 1 });
});
