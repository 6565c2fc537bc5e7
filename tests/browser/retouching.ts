// Works the tools on the picture. Places are in fractions of the result's pane.
import { noise, png } from '../support/pictures.ts';
import type { Driver } from './editor-driver.ts';

export type PicturePoint = [x: number, y: number];

export const [WIDE, HIGH] = [300, 200];
export const BLEMISH: PicturePoint = [0.25, 0.75];

/** Grainy skin with a dark blemish on the left, and a grainy blue wall on the right. */
export const CHEEK = png(WIDE, HIGH, (x, y) => {
  if (Math.hypot(x - BLEMISH[0] * WIDE, y - BLEMISH[1] * HIGH) < 4) return [70, 30, 30];
  return (x < WIDE / 2 ? [215, 160, 130] : [30, 60, 130]).map((level) => level + 6 * noise(x, y));
});

export class Retoucher {
  readonly site: Driver;

  constructor(site: Driver) {
    this.site = site;
  }

  static async open(site: Driver) {
    await site.open([['cheek.png', CHEEK]]);
    return new Retoucher(site);
  }

  edit = () => this.site.edit();
  mask = async (step = 0) => (await this.edit()).steps[step]?.mask;

  async take(tool: 'Mask' | 'Heal' | 'Crop', maskTool?: string) {
    await this.site.button(tool).click();
    await this.site.element.locator(`semi-sparse-${tool.toLowerCase()}-overlay`).waitFor();
    if (maskTool) await this.site.button(maskTool).click();
    await this.site.final();
  }

  async onScreen([across, down]: PicturePoint) {
    const { x, y, width, height } = (await this.site.pane('result').boundingBox())!;
    return { x: x + across * width, y: y + down * height };
  }

  /** With one place, a click. */
  async drag(places: PicturePoint[], beforeLifting?: () => Promise<void>) {
    const { mouse } = this.site.page;
    for (const [index, place] of places.entries()) {
      const { x, y } = await this.onScreen(place);
      await mouse.move(x, y, { steps: index === 0 ? 1 : 3 });
      if (index === 0) await mouse.down();
    }
    await beforeLifting?.();
    await mouse.up();
  }

  /** The result's green level, and its scatter, in a small square. */
  async result(place: PicturePoint) {
    await this.site.final();
    return this.#sample('canvas[data-view=result]', place, 1);
  }

  /** How much of the overlay there is, from 0 to 1. */
  async tint(place: PicturePoint) {
    const { level } = await this.#sample('canvas[aria-hidden]', place, 3);
    return Math.round(level / 25.5) / 10;
  }

  #sample(selector: string, place: PicturePoint, channel: number) {
    return this.site.element.locator(selector).evaluate(
      (canvas: HTMLCanvasElement, [[x, y], channel]) => {
        const copy = new OffscreenCanvas(6, 6).getContext('2d')!;
        copy.drawImage(canvas, 3 - Math.round(x * canvas.width), 3 - Math.round(y * canvas.height));
        const levels = copy
          .getImageData(0, 0, 6, 6)
          .data.filter((_, index) => index % 4 === channel);
        const level = levels.reduce((sum, each) => sum + each, 0) / levels.length;
        const squares = levels.reduce((sum, each) => sum + (each - level) ** 2, 0);
        return { level, grain: Math.sqrt(squares / levels.length) };
      },
      [place, channel] as const,
    );
  }

  /** How far the pane is from the exported file, in levels. At 100% they should be equal. */
  async differenceFromExport() {
    await this.site.final();
    return this.site.element.evaluate(async (editor: any) => {
      const viewer = editor.shadowRoot.querySelector('semi-sparse-viewer');
      const pane = viewer.shadowRoot.querySelector('[data-view=result]');
      const saved = await createImageBitmap(await editor.export({ format: 'png' }));
      if (saved.width !== pane.width || saved.height !== pane.height) return 255;
      const [a, b] = [pane, saved].map((image) => {
        const copy = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
        copy.drawImage(image, 0, 0);
        return copy.getImageData(0, 0, image.width, image.height).data;
      });
      return a.reduce((most, level, index) => Math.max(most, Math.abs(level - b[index])), 0);
    });
  }
}
