import type { Page } from '@playwright/test';
import { expect, final, show, test } from './engine-fixture.ts';

/** Several tiles, and too large to be composed whole for each move of a slider. */
const LARGE = [2100, 1000] as const;

/** Makes workers run `fault` when they are given a tile, for as long as `faulty(count)` says. */
async function sabotage(page: Page, fault: string, faulty: (count: number) => boolean) {
  let count = 0;
  await page.context().route('**/engine-worker.js', async (route) => {
    const response = await route.fetch();
    const hook = `addEventListener('message', ({ data }) => { if (data.input?.[3] === 'final') ${fault} });`;
    await route.fulfill({
      response,
      body: (faulty(count++) ? hook : '') + (await response.text()),
    });
  });
}

test('apply gives the same bytes with one worker and with three', async ({ page, visit }) => {
  const digests: string[] = [];
  for (const cores of [1, 3]) {
    await visit({ cores });
    const { digest, started } = await page.evaluate(async (size) => {
      const { data } = await rig.apply(rig.generate(...size), { gain: 4 });
      const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', data)).join();
      return { digest, started: rig.workers.started };
    }, LARGE);
    expect(started).toBe(cores);
    digests.push(digest);
  }
  expect(digests[0]).toBe(digests[1]);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
});

test('apply takes an ImageData, and leaves it attached', async ({ page, visit }) => {
  await visit();
  const outcome = await page.evaluate(async () => {
    const image = new ImageData(rig.generate(64, 48).data, 64, 48);
    return [rig.psnr(await rig.apply(image, { gain: 1 }), image), image.data.length];
  });
  expect(outcome).toEqual([Number.POSITIVE_INFINITY, 64 * 48 * 4]);
});

test("apply keeps an ImageData's colour space, and matches colours in it", async ({
  page,
  visit,
}) => {
  await visit();
  const outcomes = await page.evaluate(async () => {
    const data = new Uint8ClampedArray(8 * 8 * 4).map((_, i) => [200, 60, 50, 255][i % 4]);
    // That colour of Display P3, in sRGB.
    const mask = [{ kind: 'colour', colour: [0.852, 0.166, 0.15], range: 0.05 }];
    const edit = { steps: [{ effect: 'tonemap', exposure: -2, compression: 0, mask }] };
    const apply = async (colorSpace) => {
      const result = await rig.apply(new ImageData(data, 8, 8, { colorSpace }), edit);
      return [result.colorSpace, result.data[0] < 180];
    };
    return [await apply('display-p3'), await apply('srgb')];
  });
  expect(outcomes).toEqual([
    ['display-p3', true],
    ['srgb', false],
  ]);
});

test('a draft comes first, and the final preview is the export', async ({ page, visit }) => {
  await visit();
  await show(page, ...LARGE);
  const events = await page.evaluate(() => rig.events);
  const stages = events.filter(({ type }) => type === 'render').map(({ stage }) => stage);
  expect(stages.join()).toMatch(/^(draft,)+final$/);
  const fractions = events.filter(({ type }) => type === 'progress').map((e) => e.fraction);
  expect(fractions.length).toBeGreaterThan(3);
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);

  const solved = await page.evaluate(() => rig.workers.solved.final);
  for (const view of ['base', 'detail', 'result']) {
    expect(await page.evaluate((view) => rig.likeness(view), view)).toBeGreaterThan(50);
  }

  await page.getByRole('button', { name: '100%' }).click();
  await final(page);
  const psnr = await page.evaluate(async () => {
    const [pane, whole] = [
      rig.shown('result'),
      await rig.viewer.photo.render({ steps: rig.viewer.steps }),
    ];
    const [left, top] = [(whole.width - pane.width) / 2, (whole.height - pane.height) / 2];
    return rig.psnr(pane, whole, Math.round(left), Math.round(top));
  });
  expect(psnr).toBe(Number.POSITIVE_INFINITY);
  expect(await page.evaluate(() => rig.workers.solved.final)).toBe(solved);
});

test('drafts keep coming during a drag, and the newest value wins', async ({ page, visit }) => {
  await visit();
  await show(page, ...LARGE, { layout: 'single', view: 'base' });
  const drag = await page.evaluate(async () => {
    const [before, tiles] = [rig.shown('base'), rig.workers.solved.final];
    rig.viewer.dragging = true;
    // The slider never rests, so a draft that a newer value cancelled would never be seen.
    let step = 0;
    const moving = setInterval(() => rig.set({ lambda: 0.0001 + 1e-9 * step++ }), 1);
    const stages = [await rig.rendered(), await rig.rendered(), await rig.rendered()];
    clearInterval(moving);
    const psnr = rig.psnr(rig.shown('base'), before);
    return { stages, psnr, tiles: rig.workers.solved.final - tiles };
  });
  expect(drag).toMatchObject({ stages: ['draft', 'draft', 'draft'], tiles: 0 });
  expect(drag.psnr).toBeLessThan(45);
  await expect(page.getByRole('status')).toHaveText('Draft');

  await page.evaluate(() => {
    rig.set({ lambda: 0.05 });
    rig.viewer.dragging = false;
  });
  await final(page);
  expect(await page.evaluate(() => rig.likeness('base'))).toBeGreaterThan(50);
});

test('stale work stops, and its workers live on', async ({ page, visit }) => {
  await visit();
  await page.evaluate(async (size) => {
    // Hundreds of iterations for each tile.
    await rig.open(rig.generate(...size), { method: 'hqs', kappa: 1.05 });
  }, LARGE);
  await page.waitForFunction(() => rig.workers.solved.final === 2);
  await page.evaluate(() => rig.set({}));
  await final(page);
  expect(await page.evaluate(() => rig.workers.dropped)).toBeGreaterThanOrEqual(2);
  expect(await page.evaluate(() => rig.workers.started)).toBe(2);
});

for (const [width, height] of [[600, 400], LARGE]) {
  test(`a change of gain solves nothing at ${width}×${height}`, async ({ page, visit }) => {
    await visit();
    await show(page, width, height);
    const { before, after, psnr } = await page.evaluate(async () => {
      const [before, pane] = [{ ...rig.workers.solved }, rig.shown('result')];
      rig.viewer.dragging = true;
      rig.set({ gain: 5 });
      await rig.rendered();
      rig.viewer.dragging = false;
      rig.set({ gain: 6 });
      await rig.rendered('final');
      return { before, after: rig.workers.solved, psnr: rig.psnr(rig.shown('result'), pane) };
    });
    expect(after).toEqual(before);
    expect(psnr).toBeLessThan(35);
  });
}

test('at 100% the visible part is final long before the rest', async ({ page, visit }) => {
  await page.setViewportSize({ width: 500, height: 400 });
  await visit();
  const fraction = await page.evaluate(async () => {
    rig.viewer.dragging = true;
    await rig.open(rig.generate(5000, 4000));
    await rig.rendered();
    rig.viewer.navigation.actualSize();
    rig.viewer.dragging = false;
    await rig.rendered('final');
    return rig.events.findLast(({ type }) => type === 'progress').fraction;
  });
  expect(fraction).toBeLessThan(0.5);
  await expect(page.getByRole('status')).toHaveText('Final');
  await expect(page.getByRole('progressbar')).toBeVisible();
});

test('cancelling an export leaves the preview to finish', async ({ page, visit }) => {
  await visit();
  const code = await page.evaluate(async (size) => {
    const photo = await rig.open(rig.generate(...size));
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    return photo.render({ steps: rig.viewer.steps }, options).catch((error) => error.code);
  }, LARGE);
  expect(code).toBe('aborted');
  await final(page);
});

test('a worker that crashes is replaced, and its tile redone', async ({ page, visit }) => {
  await sabotage(page, 'throw new Error("out of memory");', (count) => count === 0);
  await visit({ cores: 1 });
  await show(page, 400, 300, { layout: 'single' });
  expect(await page.evaluate(() => rig.likeness('result'))).toBe(Number.POSITIVE_INFINITY);
  const workers = await page.evaluate(() => [rig.workers.started, rig.workers.alive.size]);
  expect(workers).toEqual([2, 1]);
  expect(await page.evaluate(() => rig.events.map(({ type }) => type))).not.toContain('failure');
});

test('so is a worker that dies without a word', async ({ page, visit }) => {
  await sabotage(page, '{ postMessage = () => {}; close(); }', (count) => count === 0);
  await page.clock.install();
  await visit({ cores: 1 });
  await page.evaluate(() => rig.open(rig.generate(400, 300)));
  await page.waitForFunction(() => rig.workers.solved.final === 1);
  await page.clock.runFor(16_000);
  await final(page);
  expect(await page.evaluate(() => rig.workers.started)).toBe(2);
});

test('and one that dies before it is ready', async ({ page, visit }) => {
  let count = 0;
  await page
    .context()
    .route('**/engine-worker.js', (route) =>
      count++ === 0
        ? route.fulfill({ contentType: 'text/javascript', body: 'close()' })
        : route.fallback(),
    );
  await page.clock.install();
  await visit({ cores: 1 });
  const width = page.evaluate(async () => (await rig.apply(rig.generate(40, 30))).width);
  await expect.poll(() => count).toBe(1);
  await page.clock.runFor(16_000);
  expect(await width).toBe(40);
  expect(await page.evaluate(() => rig.workers.started)).toBe(2);
});

test('a second failure gives a message, and can be tried again', async ({ page, visit }) => {
  await sabotage(page, 'throw new Error("out of memory");', (count) => count < 2);
  await visit({ cores: 1 });
  await page.evaluate(() => rig.open(rig.generate(400, 300)));
  await expect(page.getByRole('status')).toHaveText('Preview failed');
  const failures = await page.evaluate(() =>
    rig.events.flatMap(({ error }) => (error ? [`${error.code}: ${error.message}`] : [])),
  );
  expect(failures).toEqual([expect.stringMatching(/^worker-failed: .*twice.*out of memory/)]);

  await page.getByRole('button', { name: 'Try again' }).click();
  await final(page);
});

test('a missing worker script is named', async ({ page, visit }) => {
  await page.context().route('**/engine-worker.js', (route) => route.fulfill({ status: 404 }));
  await visit();
  const message = await page.evaluate(() =>
    rig.apply(rig.generate(8, 8)).catch((error) => `${error.code}: ${error.message}`),
  );
  expect(message).toMatch(/^worker-failed: .*engine-worker\.js.*worker-src/);
});

test('photos share the workers, and closing gives memory back', async ({ page, visit }) => {
  await visit();
  const devtools = await page.context().newCDPSession(page);
  const megabytes = async () => {
    await devtools.send('HeapProfiler.collectGarbage');
    return (await devtools.send('Runtime.getHeapUsage')).backingStorageSize / 2 ** 20;
  };
  await show(page, ...LARGE, { plot: true });
  const started = await page.evaluate(async () => {
    await rig.apply(rig.generate(300, 200));
    return rig.workers.started;
  });
  expect(started).toBe(2);
  // New workers replace those whose memory grew while the closed picture was open.
  await page.waitForFunction(() => rig.workers.started === 4 && rig.workers.alive.size === 2);
  // The picture, and a layer of luma.
  expect(await megabytes()).toBeGreaterThan(12);

  await page.evaluate(() => rig.close());
  await expect.poll(() => page.workers().length).toBe(0);
  await expect.poll(megabytes).toBeLessThan(4);
});

test('a thumbnail fits its box and shows the effect', async ({ page, visit }) => {
  await visit();
  const outcome = await page.evaluate(async () => {
    const picture = rig.generate(1200, 800);
    const photo = await rig.Photo.open(picture);
    const plain = await photo.thumbnail([], 90);
    const drawn = await photo.thumbnail([rig.resolveSettings({ effect: 'pen' })], 90);
    const reduced = rig.reduce(picture, 90, 60);
    return [
      plain.width,
      plain.height,
      rig.psnr(plain, reduced) > 30,
      rig.psnr(drawn, reduced) < 20,
    ];
  });
  expect(outcome).toEqual([90, 60, true, true]);
});
