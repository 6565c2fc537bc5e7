// Works the editor as its user does, and reads what that user sees.
import { readFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';
import { test as base, expect, html, PACKAGE, SITE } from '../support/fixtures.ts';
import { grainyStep, png } from '../support/pictures.ts';

export { expect };

export const [WIDTH, HEIGHT] = [120, 80];
export const STEP = png(WIDTH, HEIGHT, grainyStep(WIDTH, HEIGHT));
/** Large enough for its memory to stand out. */
export const LARGE = png(720, 480, () => [90, 90, 90]);
export const LARGE_BYTES = 720 * 480 * 4;
export const flat = (level: number) => png(48, 32, () => [level, level, level]);

/** A Radiance file of one row after another, each twice as bright as the last. */
export const RADIANCE = Buffer.concat([
  Buffer.from('#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 12 +X 16\n'),
  Buffer.from(Array.from({ length: 12 * 16 }, (_, i) => [200, 180, 160, 122 + (i >> 4)]).flat()),
]);

export type Files = [name: string, bytes: Uint8Array | string][];

export class Driver {
  readonly page: Page;
  readonly element: Locator;

  constructor(page: Page, element = page.locator('semi-sparse-editor').first()) {
    this.page = page;
    this.element = element;
  }

  button = (name: string) => this.element.getByRole('button', { name, exact: true });
  radio = (name: string) => this.element.getByRole('radio', { name, exact: true });
  slider = (name: string) => this.element.getByRole('slider', { name });
  field = (name: string) => this.element.getByRole('textbox', { name });
  pane = (view: string) => this.element.locator(`canvas[data-view=${view}]`).first();
  settings = () => this.element.evaluate((editor: any) => editor.settings);

  edit = () => this.element.evaluate((editor: any) => editor.edit);
  setEdit = (edit: unknown) =>
    this.element.evaluate((editor: any, edit) => void Object.assign(editor, { edit }), edit);
  preset = (name: string) =>
    this.element.locator('semi-sparse-presets').getByRole('button', { name, exact: true });

  get alerts() {
    return this.element.getByRole('alert');
  }

  get dialog() {
    return this.element.getByRole('dialog');
  }

  get filmstrip() {
    return this.element.getByRole('list', { name: 'Photos' }).getByRole('listitem');
  }

  transfer(files: Files) {
    const plain = files.map(([name, bytes]) => ({ name, bytes: [...Buffer.from(bytes)] }));
    return this.page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const { name, bytes } of files)
        transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, plain);
  }

  async drop(files: Files, target = this.element) {
    await target.dispatchEvent('drop', { dataTransfer: await this.transfer(files) });
  }

  async open(files: Files = [['step.png', STEP]]) {
    // The photo that is already open is final too, so wait for another.
    const viewer = this.element.locator('semi-sparse-viewer');
    await viewer.evaluateAll((all: any[]) => {
      for (const one of all) one.photoBefore = one.photo;
    });
    await this.drop(files);
    await expect
      .poll(() => viewer.evaluate((one: any) => one.photo && one.photo !== one.photoBefore))
      .toBe(true);
    await this.final();
  }

  async final() {
    await expect(this.element.locator('semi-sparse-viewer')).toHaveAttribute('stage', 'final');
  }

  /** Opens a photo of the filmstrip. */
  async show(name: string) {
    await this.button(name).click();
    await expect(this.button(name)).toHaveAttribute('aria-current', 'true');
  }

  /** Brings a preset into sight, by opening the group whose tooltip names it. */
  async reveal(name: string) {
    const presets = this.element.locator('semi-sparse-presets');
    await expect(async () => {
      for (const group of await presets.locator('[aria-expanded=false]').all()) {
        const names = (await group.getAttribute('title'))!.split(', ');
        if (!names.includes(name)) continue;
        await group.click();
        break;
      }
      expect(await presets.locator('bdi').allTextContents()).toContain(name);
    }).toPass({ intervals: [20], timeout: 30_000 });
    return this.preset(name);
  }

  async choose(preset: string) {
    await (await this.reveal(preset)).click();
  }

  async addStep(preset: string) {
    await this.button('Add step').click();
    await this.reveal(preset);
    await this.button(`Add ${preset}`).click();
  }

  async fromPresetMenu(item: string) {
    await this.button('Preset menu').click();
    await this.button(item).click();
  }

  async savePreset(name: string) {
    await this.fromPresetMenu('New preset');
    await this.type('Name of the preset', name);
  }

  async type(name: string, text: string) {
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  /** Drags a slider's thumb through these fractions of its track. */
  async drag(name: string, ...stops: number[]) {
    await this.slider(name).scrollIntoViewIfNeeded();
    const { x, y, width, height } = (await this.slider(name).boundingBox())!;
    for (const [index, stop] of stops.entries()) {
      await this.page.mouse.move(x + stop * width, y + height / 2, { steps: 3 });
      if (index === 0) await this.page.mouse.down();
    }
    await this.page.mouse.up();
  }

  /** The green level of a canvas, and its scatter, in a strip either side of the step. */
  measure(canvas: Locator) {
    return canvas.evaluate((canvas: HTMLCanvasElement) => {
      const { width, height } = canvas;
      const copy = new OffscreenCanvas(width, height).getContext('2d')!;
      copy.drawImage(canvas, 0, 0);
      const [left, right] = [0.1, 0.6].map((from) => {
        const size = [Math.ceil(0.3 * width), Math.ceil(0.1 * height)] as const;
        const { data } = copy.getImageData(from * width, 0.45 * height, ...size);
        const levels = data.filter((_, index) => index % 4 === 1);
        const mean = levels.reduce((sum, level) => sum + level, 0) / levels.length;
        const squares = levels.reduce((sum, level) => sum + (level - mean) ** 2, 0);
        return { mean, grain: Math.sqrt(squares / levels.length) };
      });
      return { left: left.mean, right: right.mean, grain: (left.grain + right.grain) / 2 };
    });
  }

  /** The bytes that the page's arrays still hold after a garbage collection. */
  async heldBytes() {
    const session = await this.page.context().newCDPSession(this.page);
    await session.send('HeapProfiler.collectGarbage');
    const { backingStorageSize } = await session.send('Runtime.getHeapUsage');
    await session.detach();
    return backingStorageSize;
  }

  async download(action: () => Promise<void>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  /** Presses Save in the open export dialog. */
  save() {
    return this.download(() => this.dialog.getByRole('button', { name: 'Save' }).click());
  }
}

interface Fixtures {
  /** The hosted page, on its first screen. */
  site: Driver;
  /** A host's page with this body, which has the element's script and can fetch `step.png`. */
  embed(body: string, headers?: Record<string, string>): Promise<Driver>;
}

export const test = base.extend<Fixtures>({
  page: async ({ page }, use) => {
    const surprises: string[] = [];
    page.on('pageerror', (error) => surprises.push(error.message));
    page.on('dialog', (dialog) => {
      surprises.push(`A script showed "${dialog.message()}"`);
      return dialog.dismiss();
    });
    await use(page);
    expect(surprises).toEqual([]);
  },
  site: async ({ page, host }, use) => {
    await page.goto((await host(SITE)).url);
    await use(new Driver(page));
  },
  embed: async ({ page, host }, use) => {
    await use(async (body, headers) => {
      const index = html(`<script type="module" src="editor.js"></script>${body}`);
      const files = {
        'index.html': index,
        'step.png': STEP,
        'flat.png': flat(90),
        'large.png': LARGE,
        'a.hdr': RADIANCE,
      };
      await page.goto((await host(PACKAGE, { files, headers })).url);
      return new Driver(page);
    });
  },
});
