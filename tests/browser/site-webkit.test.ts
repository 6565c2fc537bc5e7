// The hosted page in Safari's engine: opening, editing, export, colour and storage.
import { writeFileSync } from 'node:fs';
import { apply, decode, encode } from 'semisparse';
import { webkitCommand } from '../../scripts/browsers.js';
import { halves, LEFT, RIGHT } from '../support/encoded.ts';
import { test as base, expect, SITE } from '../support/fixtures.ts';
import { grainyStep, png } from '../support/pictures.ts';
import { launchWebkit, type Webkit } from '../support/webkit.ts';

const PHOTO = png(120, 80, grainyStep(120, 80));
const FILES = { 'photo.png': PHOTO, 'halves.avif': halves.avif, 'halves.heic': halves.heic };

/** The page in WebKit. Each has a port, and so storage, of its own. */
class Site {
  readonly webkit: Webkit;
  readonly url: string;

  constructor(webkit: Webkit, url: string) {
    this.webkit = webkit;
    this.url = url;
  }

  async visit(query = '') {
    await this.webkit.goto(this.url + query);
    await this.webkit.evaluate(() => {
      const problems: string[] = [];
      addEventListener(
        'error',
        (event: any) => problems.push(event.message ?? event.detail?.message),
        true,
      );
      addEventListener('unhandledrejection', ({ reason }) => problems.push(String(reason)));
      const search = (root: any): Element[] =>
        [...root.querySelectorAll('*')].flatMap((it) => [
          it,
          ...(it.shadowRoot ? search(it.shadowRoot) : []),
        ]);
      const deep = (selector: string, text?: string) =>
        search(document).find(
          (it) => it.matches(selector) && (!text || it.textContent.trim() === text),
        );
      Object.assign(globalThis, { problems, deep, editor: deep('semi-sparse-editor') });
    });
  }

  /** Waits for an element, in whichever shadow root. */
  async find(selector: string, text?: string) {
    const look = () => this.webkit.evaluate((query) => deep(...query) ?? null, [selector, text]);
    await expect.poll(look, { message: selector }).not.toBeNull();
    return look();
  }

  final = () => this.find('semi-sparse-viewer[stage=final]');
  edit = () => this.webkit.evaluate(() => editor.edit);

  /** The result's pane, a little below its middle. */
  shownRow(): Promise<number[]> {
    return this.webkit.evaluate(() => {
      const pane = deep('canvas[data-view=result]');
      const copy = new OffscreenCanvas(pane.width, 1).getContext('2d')!;
      copy.drawImage(pane, 0, -(pane.height >> 1) - 12);
      return [...copy.getImageData(0, 0, pane.width, 1).data];
    });
  }

  async export(options = {}) {
    const bytes = await this.webkit.evaluate(
      async (options) => [...new Uint8Array(await (await editor.export(options)).arrayBuffer())],
      options,
    );
    return Uint8Array.from(bytes);
  }

  /** Gives a file to the picker's input, as the system's dialog does. */
  async pick(name: string, bytes: Uint8Array) {
    const path = test.info().outputPath(name);
    writeFileSync(path, bytes);
    await this.webkit.type(await this.find('input[type=file]'), path);
    await this.final();
  }
}

const test = base.extend<{ site: Site }, { webkit: Webkit }>({
  webkit: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
    async ({}, use) => {
      const webkit = await launchWebkit();
      await use(webkit);
      await webkit.close();
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  site: async ({ webkit, host }, use) => {
    await use(new Site(webkit, (await host(SITE, { files: FILES })).url));
    expect(await webkit.evaluate(() => problems)).toEqual([]);
    await webkit.goto('about:blank');
  },
});

test.skip(!webkitCommand() && !process.env.CI, 'Put WebKitWebDriver, xvfb-run and xauth on PATH.');

const near = (samples: number[]) => samples.map((sample) => expect.closeTo(sample, -0.8));

test('WebKit shows a picked photo, follows a slider and exports what Node computes', async ({
  site,
  webkit,
}) => {
  await site.visit();
  await site.pick('photo.png', PHOTO);
  await expect.poll(async () => new Set(await site.shownRow()).size).toBeGreaterThan(20);

  const [before, first] = [await site.shownRow(), await site.edit()];
  const HOME = '\uE011';
  await webkit.type(await site.find('input[type=range]'), HOME);
  await expect.poll(site.edit).not.toEqual(first);
  await expect.poll(() => site.shownRow()).not.toEqual(before);

  const mask = [{ kind: 'radial', centre: [0.5, 0.5], radii: [0.3, 0.3] }];
  const steps = [...(await site.edit()).steps, { effect: 'smooth', mask }];
  const edit = { steps, frame: { crop: [0.1, 0, 0.8, 1], turn: 90 } };
  await webkit.evaluate((edit) => void Object.assign(editor, { edit }), edit);
  await site.final();
  const expected = await apply(await decode(PHOTO), edit);
  for (const options of [{ format: 'png' }, { format: 'jpeg' }, { format: 'webp', quality: 80 }]) {
    expect(await site.export(options), options.format).toEqual(await encode(expected, options));
  }
});

test('WebKit saves from the dialog, at the size that it shows', async ({ site, webkit }) => {
  await site.visit('?src=photo.png');
  await site.final();
  // The driver has no downloads, so the file is caught on its way to one.
  await webkit.evaluate(() => {
    HTMLAnchorElement.prototype.click = function () {
      globalThis.saved = fetch(this.href).then((response) => response.arrayBuffer());
    };
  });
  await webkit.click(await site.find('button', 'Export'));
  await webkit.type(await site.find('input[aria-label^="Long side"]'), '60');
  const text = () => webkit.evaluate(() => deep('dialog[open]').textContent);
  await expect.poll(text).toMatch(/60 × 40\s+[\d.]+ kB/);
  const [, kilobytes] = /([\d.]+) kB/.exec(await text())!;

  await webkit.click(await site.find('dialog button', 'Save'));
  const saved = () => webkit.evaluate(async () => [...new Uint8Array(await globalThis.saved)]);
  await expect.poll(async () => (await saved()).length / 1000).toBeCloseTo(Number(kilobytes), 1);
  expect((await decode(Uint8Array.from(await saved()))).width).toBe(60);
});

test('WebKit opens AVIF and HEIC upright, and keeps a wide gamut', async ({ site }) => {
  const ends = ({ data }) => [...data.slice(0, 4), ...data.slice(-4)];
  await site.visit('?src=halves.heic&gain=1');
  await site.final();
  expect(ends(await decode(await site.export()))).toEqual(near([...LEFT, ...RIGHT]));

  await site.visit();
  await site.webkit.evaluate(() => Object.assign(editor, { gain: 1 }).open('halves.avif'));
  await site.final();
  const saved = await decode(await site.export());
  expect([saved.width, saved.height]).toEqual([32, 64]);
  expect(ends(saved)).toEqual(near([...RIGHT, ...LEFT]));
  expect(saved.profile).toBeDefined();

  // The screen is sRGB, in which Display P3's 200, 40, 60 is this.
  const row = await site.shownRow();
  const middle = (row.length >> 3) * 4;
  expect(row.slice(middle, middle + 3)).toEqual(near([218, 0, 53]));
});

test('WebKit keeps a photo and its edit across a reload', async ({ site, webkit }) => {
  await site.visit();
  await site.pick('kept.png', PHOTO);
  await webkit.evaluate(() => void Object.assign(editor, { settings: { gain: 3.25 } }));
  const [edit, exported] = [await site.edit(), await site.export()];
  const keeping = () => webkit.evaluate(() => editor.workspace.loader.current.saveStatus);
  await expect.poll(keeping).toBe('saved');

  await site.visit();
  await site.final();
  expect(await site.edit()).toEqual(edit);
  expect(await site.export()).toEqual(exported);
});
