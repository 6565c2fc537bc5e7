// Measures the page in Chromium, mostly on generated pictures. `node bench/page.js [part…]` runs it alone.

import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundle } from '../scripts/bundle.js';
import { VIEWPORT, withBrowser } from './browser.js';
import { built, photo } from './photo.js';
import { printTable } from './tables.js';

/** @typedef {[width: number, height: number]} Size */
/** @typedef {[measure: string, value: string]} Row */
/** @typedef {(workers?: number) => Promise<Tab>} Visit */
/** @typedef {Awaited<ReturnType<typeof openTab>>} Tab */

/** @type {Record<string, Size>} */
const SIZES = { '0.4 MP': [768, 512], '5 MP': [2736, 1824], '50 MP': [8660, 5774] };
const PAGE = `<!doctype html><title>Bench</title>
  <body style="margin: 0; height: 100vh"><semi-sparse-viewer></semi-sparse-viewer>
  <script type="module" src="probe.js"></script>`;
/** Put before the worker's script, to get at its memory. */
const MEMORY_HOOK = `{
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...input) => (self.kernel = await instantiate(...input));
}`;

const ms = (/** @type {number} */ time) => `${time.toFixed(0)} ms`;
const megabytes = (/** @type {number} */ bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
const task = (/** @type {number} */ time) => (time > 0 ? ms(time) : 'under 50 ms');

/**
 * @param {import('@playwright/test').Browser} browser
 * @param {string} url
 * @param {number} workers
 */
async function openTab(browser, url, workers) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.addInitScript(
    `Object.defineProperty(navigator, 'hardwareConcurrency', { value: ${workers} })`,
  );
  await page.goto(url);
  const devtools = await page.context().newCDPSession(page);
  /** Objects and array buffers of the page's own thread, garbage included. */
  const heap = async () => {
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  };
  return {
    /** @type {<T>(work: Promise<T>) => Promise<[result: T, peakBytes: number]>} */
    async withPeak(work) {
      let peak = 0;
      const sampling = setInterval(async () => {
        peak = Math.max(peak, await heap());
      }, 200);
      return [await work.finally(() => clearInterval(sampling)), peak];
    },
    /** @type {(name: keyof import('./page-probe.ts').Probe, ...input: number[]) => Promise<any>} */
    call: (name, ...input) => page.evaluate(`probe.${name}(${input})`),
    async settledHeap() {
      await page.waitForTimeout(1500);
      await devtools.send('HeapProfiler.collectGarbage');
      return heap();
    },
    async workerMemory() {
      const sizes = page
        .workers()
        .map((worker) => worker.evaluate('self.kernel?.exports.memory.buffer.byteLength ?? 0'));
      return Math.max(0, ...(await Promise.all(sizes)));
    },
    workers: () => page.workers().length,
    close: () => page.close(),
  };
}

/** @type {Record<string, (visit: Visit) => AsyncGenerator<Row>>} */
const PARTS = {
  async *trip(visit) {
    const tab = await visit();
    const times = await tab.call('trip');
    yield ['12 MP photograph: open, `enhance`, save as JPEG', times.map(ms).join(', ')];
    await tab.close();
  },

  async *editing(visit) {
    for (const [name, [width, height]] of Object.entries(SIZES)) {
      const tab = await visit();
      if (width === 768) yield ['One 768×512 `smooth` call', ms(await tab.call('smoothCall'))];
      const [edit, peak] = await tab.withPeak(tab.call('edit', width, height));
      const { opening, dragging, saving } = edit.longestTask;
      yield [`${name}: open to first draft`, ms(edit.firstDraft)];
      yield [
        `${name}: λ slider to draft, median (slowest)`,
        `${ms(edit.draft)} (${ms(edit.slowestDraft)})`,
      ];
      yield [`${name}: gain slider to picture, median`, ms(edit.gain)];
      yield [
        `${name}: longest task, opening / dragging / saving`,
        [opening, dragging, saving].map(task).join(' / '),
      ];
      if (width > 768) {
        yield [`${name}: largest worker's wasm memory`, megabytes(await tab.workerMemory())];
        yield [`${name}: page's peak, bytes a pixel`, (peak / width / height).toFixed(1)];
        await tab.call('close');
        yield [
          `${name}: page after closing`,
          `${megabytes(await tab.settledHeap())}, ${tab.workers()} workers`,
        ];
      }
      await tab.close();
    }
  },

  async *developing(visit) {
    const tab = await visit();
    const times = await tab.call('develop', 6000, 4000);
    yield ['24 MP: exposure and shadows sliders to picture, median', times.map(ms).join(', ')];
    await tab.close();
  },

  async *straining(visit) {
    const [tab, name, width, height] = [
      await visit(),
      '12 MP, 16 bits, multi-scale, order 3',
      4240,
      2830,
    ];
    const [longest, peak] = await tab.withPeak(tab.call('strain', width, height));
    yield [`${name}: longest task`, task(longest)];
    yield [`${name}: largest worker's wasm memory`, megabytes(await tab.workerMemory())];
    yield [`${name}: page's peak, bytes a pixel`, (peak / width / height).toFixed(1)];
    await tab.close();
  },

  async *retouching(visit) {
    const [tab, [width, height]] = [await visit(), SIZES['50 MP']];
    const [stroke, peak] = await tab.withPeak(tab.call('retouch', width, height));
    yield ['50 MP, three steps: stroke to picture, median', ms(stroke)];
    yield ["50 MP, three steps: page's peak, bytes a pixel", (peak / width / height).toFixed(1)];
    await tab.close();
  },

  async *scaling(visit) {
    const perPixel = async (/** @type {number} */ workers, /** @type {Size} */ [width, height]) => {
      const tab = await visit(workers);
      const time = await tab.call('applyCall', width, height);
      await tab.close();
      return (time * 1e6) / (width * height);
    };
    const small = await perPixel(2, SIZES['5 MP']);
    const large = await perPixel(2, SIZES['50 MP']);
    const alone = await perPixel(1, SIZES['50 MP']);
    yield ['`apply` at 5 MP, two workers', `${small.toFixed(0)} ns a pixel`];
    yield [
      '`apply` at 50 MP, two workers',
      `${large.toFixed(0)} ns a pixel, ${(large / small).toFixed(2)}× that at 5 MP`,
    ];
    yield [
      '`apply` at 50 MP, one worker',
      `${alone.toFixed(0)} ns a pixel; two are ${(alone / large).toFixed(2)}× as fast`,
    ];
  },

  async *browsing(visit) {
    const tab = await visit();
    for (const [count, total] of [
      [20, 20],
      [180, 200],
    ]) {
      await tab.call('browse', count);
      const [worker, page] = [await tab.workerMemory(), await tab.settledHeap()];
      yield [
        `After ${total} small pictures: page, largest worker`,
        `${megabytes(page)}, ${megabytes(worker)}`,
      ];
    }
    await tab.close();
  },
};

/**
 * Needs the package to have been built.
 * @param {string[]} [parts] Keys of `PARTS`; all by default.
 * @returns {Promise<Row[]>}
 */
export async function measurePage(parts = Object.keys(PARTS)) {
  const directory = mkdtempSync(join(tmpdir(), 'semisparse-bench-'));
  await bundle({ probe: 'bench/page-probe.ts' }, directory);
  const worker = MEMORY_HOOK + readFileSync(join(directory, 'engine-worker.js'), 'utf8');
  const { encode } = await built();
  const jpeg = parts.includes('trip')
    ? await encode(await photo(4240, 2830), { format: 'jpeg' })
    : '';
  const files = { 'index.html': PAGE, 'engine-worker.js': worker, 'photo.jpg': jpeg };
  return withBrowser([directory, { files }], async (browser, url) => {
    const rows = [];
    const visit = (workers = 2) => openTab(browser, url, workers);
    for (const part of parts) for await (const row of PARTS[part](visit)) rows.push(row);
    return rows;
  }).finally(() => rmSync(directory, { recursive: true }));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const parts = process.argv.slice(2);
  printTable([
    ['In Chromium', 'Result'],
    ...(await measurePage(parts.length > 0 ? parts : undefined)),
  ]);
}
