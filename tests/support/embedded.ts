// Watching <semi-sparse-editor> from outside, as its host and its user can.
import { expect, type Frame, type Locator, type Page } from '@playwright/test';

/** Collects all that would show in red in the console, and keeps the editors' events. */
export async function watch(page: Page): Promise<string[]> {
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    const isFavicon = message.location().url.endsWith('/favicon.ico');
    if (message.type() === 'error' && !isFavicon) problems.push(message.text());
  });
  await page.addInitScript(() => {
    const record = ({ type, target, detail }: any) => {
      if (target.localName !== 'semi-sparse-editor') return;
      target.heard ??= {};
      target.heard[type] =
        type === 'error' ? { code: detail.code, message: detail.message } : detail;
    };
    for (const type of ['render', 'error']) document.addEventListener(type, record, true);
  });
  return problems;
}

export function editorIn(page: Page | Frame): Locator {
  return page.locator('semi-sparse-editor');
}

/** Waits for the final result, and checks that each pane has a picture in it. Needs `watch`. */
export async function expectPicture(editor: Locator): Promise<void> {
  await expect
    .poll(() => editor.evaluate(({ heard }: any) => heard?.error ?? heard?.render?.stage))
    .toBe('final');
  const shades = await editor
    .locator('canvas[data-view]')
    .evaluateAll((panes: HTMLCanvasElement[]) =>
      panes.map((pane) => {
        const copy = new OffscreenCanvas(pane.width, pane.height).getContext('2d')!;
        copy.drawImage(pane, 0, 0);
        return new Set(copy.getImageData(0, pane.height >> 1, pane.width, 1).data).size;
      }),
    );
  expect(shades.length).toBeGreaterThan(0);
  expect(Math.min(...shades)).toBeGreaterThan(4);
}

/** Checks that both the host and the user are told of a failure. Needs `watch`. */
export async function expectFailure(editor: Locator, code: string, message: RegExp): Promise<void> {
  await expect
    .poll(() => editor.evaluate(({ heard }: any) => heard?.error))
    .toEqual({ code, message: expect.stringMatching(message) });
  await expect(editor.getByText(message).first()).toBeVisible();
}
