import { mkdirSync } from 'node:fs';
import { halves, LEFT, RIGHT, ramp } from '../support/encoded.ts';
import { expect, html, PACKAGE, test } from '../support/fixtures.ts';
import { png } from '../support/pictures.ts';

const files = {
  'index.html': html(''),
  'faint.png': png(2, 1, (x) => [201, 99, 37, x]),
  'halves.avif': halves.avif,
  'halves.jxl': halves.jxl,
  'halves.heic': halves.heic,
  'ramp.avif': ramp.avif,
  'cut.jxl': halves.jxl.subarray(0, -12),
};

/** Decodes a file in the page, and sums up the picture or the failure. */
function open(page, name: string) {
  return page.evaluate(async (name) => {
    const { decode } = await import('./index.js');
    const file = new File([await (await fetch(name)).blob()], name);
    return decode(file).then(
      ({ width, height, data, profile }) => ({
        size: [width, height],
        type: data.constructor.name,
        ends: [...data.slice(0, 4), ...data.slice(-4)],
        levels: new Set(data).size,
        hasProfile: Boolean(profile),
      }),
      ({ code, message }) => ({ code, message }),
    );
  }, name);
}

const near = (samples: number[]) => samples.map((sample) => expect.closeTo(sample, -0.8));

test('faint pixels keep their colour, which a canvas would lose', async ({ page, host }) => {
  await page.goto((await host(PACKAGE, { files })).url);
  expect((await open(page, 'faint.png')).ends).toEqual([201, 99, 37, 0, 201, 99, 37, 1]);
});

test('AVIF opens upright, with its gamut and its depth', async ({ page, host }) => {
  await page.goto((await host(PACKAGE, { files })).url);
  expect(await open(page, 'halves.avif')).toMatchObject({
    size: [32, 64],
    ends: near([...RIGHT, ...LEFT]),
    hasProfile: true,
  });
  const deep = await open(page, 'ramp.avif');
  expect(deep.type).toBe('Uint16Array');
  expect(deep.levels).toBeGreaterThan(60);
});

test('a wide-gamut picture is shown as the browser shows it, and saved unclipped', async ({
  page,
  host,
}) => {
  const body =
    '<script type="module" src="editor.js"></script><semi-sparse-editor src="halves.avif" gain="1"></semi-sparse-editor>';
  await page.goto((await host(PACKAGE, { files: { ...files, 'index.html': html(body) } })).url);
  await expect(page.locator('semi-sparse-viewer')).toHaveAttribute('stage', 'final');

  const { shown, expected, opened, saved } = await page
    .locator('canvas[data-view=result]')
    .evaluate(async (pane) => {
      const { decode } = await import('./index.js');
      const file = await (await fetch('halves.avif')).blob();
      const exported = await document.querySelector('semi-sparse-editor').export({ format: 'png' });
      const belowCentre = (image) => {
        const context = new OffscreenCanvas(1, 1).getContext('2d');
        context.drawImage(image, -(image.width >> 1), -(image.height >> 1) - 12);
        return [...context.getImageData(0, 0, 1, 1).data];
      };
      const contents = ({ data, profile }) => [[...data], [...profile]];
      return {
        shown: belowCentre(pane),
        expected: belowCentre(await createImageBitmap(file)),
        opened: contents(await decode(file)),
        saved: contents(await decode(exported)),
      };
    });
  expect(expected).not.toEqual(near(LEFT));
  expect(shown).toEqual(near(expected));
  expect(saved).toEqual(opened);
});

test('JPEG XL opens if the browser reads it, and is named if not', async ({ page, host }) => {
  await page.goto((await host(PACKAGE, { files })).url);
  const supported = await page.evaluate(() => ImageDecoder.isTypeSupported('image/jxl'));
  expect(await open(page, 'halves.jxl')).toMatchObject(
    supported ? { ends: [...LEFT, ...RIGHT] } : { code: 'unsupported-format' },
  );
  expect((await open(page, 'cut.jxl')).message).toMatch(/^cut\.jxl: .*JPEG XL/);
});

test('each decoder is fetched only when a file needs it', async ({ page, host }) => {
  const server = await host(PACKAGE, { files });
  const fetched = (name: string) => server.requests.some((path) => path.endsWith(name));
  await page.goto(server.url);
  await page.evaluate(async () => (await import('./index.js')).init());
  expect(fetched('codec.wasm')).toBe(false);

  await open(page, 'faint.png');
  expect([fetched('codec.wasm'), fetched('libheif.js')]).toEqual([true, false]);

  expect((await open(page, 'halves.heic')).ends).toEqual(near([...LEFT, ...RIGHT]));
  expect([fetched('libheif.js'), fetched('libwebp.wasm')]).toEqual([true, false]);
});

test('the browser reads what is saved, and the pixels stay with the caller', async ({
  page,
  host,
}) => {
  await page.goto((await host(PACKAGE, { files })).url);
  const seen = await page.evaluate(async (colour) => {
    const { encode } = await import('./index.js');
    const image = new ImageData(701, 501);
    image.data.set(image.data.map((_, i) => colour[i % 4]));
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    const seen = [];
    for (const [format, quality] of [['png'], ['jpeg'], ['webp'], ['webp', 90]]) {
      const file = new Blob([await encode(image, { format, quality })]);
      context.reset();
      context.drawImage(await createImageBitmap(file), -700, -500);
      seen.push([...context.getImageData(0, 0, 1, 1).data]);
    }
    return [...seen, [...image.data.slice(-4)]];
  }, LEFT);
  expect(seen).toEqual([LEFT, near(LEFT), LEFT, near(LEFT), LEFT]);
});

test('a worker ends with its job, whether that succeeds, fails or is cancelled', async ({
  page,
  host,
}) => {
  await page.goto((await host(PACKAGE, { files })).url);
  await open(page, 'faint.png');
  await open(page, 'index.html');
  const code = await page.evaluate(async () => {
    const { encode } = await import('./index.js');
    const controller = new AbortController();
    // Cancels as the first slice of pixels goes to the worker.
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, transfer) {
      postMessage.call(this, message, transfer);
      if (transfer) controller.abort();
    };
    const options = { format: 'png', signal: controller.signal };
    return encode(new ImageData(999, 999), options).catch((error) => error.code);
  });
  expect(code).toBe('aborted');
  await expect.poll(() => page.workers().length).toBe(0);
});

test('a worker that dies gives a message', async ({ page, host }) => {
  const broken = { ...files, 'codec-worker.js': 'onmessage = () => { throw new Error(); };' };
  await page.goto((await host(PACKAGE, { files: broken })).url);
  expect(await open(page, 'faint.png')).toMatchObject({ code: 'worker-failed' });
});

test('a dropped folder is called a folder', async ({ page, host }, testInfo) => {
  const folder = testInfo.outputPath('Holiday');
  mkdirSync(folder, { recursive: true });
  await page.goto((await host(PACKAGE, { files })).url);
  await page.evaluate(async () => {
    const { decode } = await import('./index.js');
    window.ondragover = (event) => event.preventDefault();
    window.ondrop = (event) => {
      event.preventDefault();
      decode(event.dataTransfer.files[0]).catch((error) => document.body.append(error.message));
    };
  });

  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 9, y: 9, data });
  }
  await expect(page.locator('body')).toContainText('Holiday: This is a folder');
});
