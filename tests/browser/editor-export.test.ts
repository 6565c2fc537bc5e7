// The export dialog's long side, file size, sharing and metadata.
import type { Page } from '@playwright/test';
import { apply, decode, encode } from 'semisparse';
import { png } from '../support/pictures.ts';
import { unzip } from '../support/unzip.ts';
import { type Driver, expect, flat, STEP, test } from './editor-driver.ts';

const sizeOf = async (bytes: Uint8Array) => {
  const { width, height } = await decode(bytes);
  return [width, height];
};

/** The size that the dialog shows, in bytes, once it has one. */
async function shownBytes({ dialog }: Driver): Promise<number> {
  const size = dialog.getByText(/^\s*[\d.]+ (bytes|kB)\s*$/);
  const [number, unit] = (await size.innerText()).trim().split(' ');
  return Math.round(Number(number) * (unit === 'kB' ? 1000 : 1));
}

const rounded = ({ length }: Uint8Array) => Number(length.toPrecision(3));

/** A device that shares what `globalThis.sheet` lets it, and notes it in `globalThis.shared`. */
function addShareSheet(page: Page) {
  return page.evaluate(() => {
    globalThis.shared = [];
    navigator.canShare = ({ files }) => files.every(({ type }) => type !== 'image/tiff');
    navigator.share = async ({ files }) => {
      if (globalThis.sheet) throw new DOMException('No', globalThis.sheet);
      shared.push(files.map(({ name, type, size }) => ({ name, type, size })));
    };
  });
}

test('a long side reduces the framed picture, never enlarges it, and is remembered', async ({
  site,
  page,
}) => {
  await site.open();
  const edit = { steps: [{ gain: 3 }], frame: { crop: [0, 0, 0.5, 1], turn: 90 } };
  await site.element.evaluate((editor: any, edit) => void Object.assign(editor, { edit }), edit);
  await site.button('Export').click();
  await expect(site.dialog).toContainText('80 × 60');
  await expect(site.field('Long side')).toHaveAttribute('placeholder', '80');

  await site.radio('2048').check();
  await expect(site.dialog).toContainText(/not enlarged.*80 × 60/s);
  for (const [typed, taken] of [
    ['1,080 px', '1080'],
    ['wide', ''],
    ['0', ''],
    ['40', '40'],
  ]) {
    await site.field('Long side').fill(typed);
    await expect(site.field('Long side')).toHaveValue(taken);
  }
  await expect(site.dialog).toContainText('40 × 30');
  const expected = await apply(await decode(STEP), {
    ...edit,
    frame: { ...edit.frame, longSide: 40 },
  });
  expect((await decode((await site.save()).bytes)).data).toEqual(expected.data);
  expect(await site.element.evaluate((editor: any) => editor.edit.frame)).toEqual(edit.frame);

  await page.reload();
  await site.open([
    ['a.png', STEP],
    ['b.png', flat(90)],
  ]);
  await site.button('Export').click();
  await expect(site.field('Long side')).toHaveValue('40');
  await site.radio('Full').check();
  await expect(site.field('Long side')).toHaveValue('');
});

test('the size shown is that of the file saved, and follows the choices', async ({ site }) => {
  await site.open([
    ['a.png', STEP],
    ['b.png', flat(90)],
  ]);
  await site.element.evaluate((editor) => {
    globalThis.exported = [];
    editor.addEventListener('progress', ({ detail }: any) => {
      if (detail.task === 'export') exported.push(detail.fraction);
    });
  });
  await site.button('Export').click();
  const asPng = await shownBytes(site);
  await site.radio('JPEG').check();
  await site.type('Quality', '30');
  await expect.poll(() => shownBytes(site)).toBeLessThan(asPng / 4);
  const asJpeg = await shownBytes(site);
  await expect(site.dialog.getByRole('status')).toContainText('File size');
  // To the host, only a file that is asked for is an export.
  expect(await site.page.evaluate(() => exported)).toEqual([]);
  expect(rounded((await site.save()).bytes)).toBe(asJpeg);
  expect(await site.page.evaluate(() => exported)).toEqual([1]);

  await site.button('Export').click();
  await site.radio('All 2').check();
  await expect(site.dialog).toContainText('2 photos');
  const asZip = await shownBytes(site);
  expect(rounded((await site.save()).bytes)).toBe(asZip);
});

test('All layers saves each as it would be saved alone, of one photo or of all', async ({
  site,
}) => {
  await site.open([
    ['a.png', STEP],
    ['b.png', flat(90)],
  ]);
  const save = async (view: string, photos = 'This one') => {
    await site.button('Export').click();
    await site.radio(photos).check();
    await site.dialog.getByRole('combobox').selectOption(view);
    return site.save();
  };
  const { name, bytes } = await save('All layers');
  const alone = [await save('Base'), await save('Detail'), await save('Result')];
  expect(name).toBe('a-layers.zip');
  expect(unzip(bytes)).toEqual(alone.map(({ name, bytes }) => [name, bytes]));
  expect(unzip((await save('All layers', 'All 2')).bytes)).toHaveLength(6);
  await expect(site.element.getByText('Saved 2 of 2 photos.').last()).toBeVisible();
});

test('leaving asks first while an export runs, and only then', async ({ site, page }) => {
  await site.open([
    ['a.png', STEP],
    ['b.png', flat(90)],
  ]);
  await site.element.evaluate((editor) => {
    globalThis.asks = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));
    editor.addEventListener('progress', ({ detail }: any) => {
      if (detail.task === 'export') globalThis.askedMeanwhile ??= asks();
    });
  });
  await site.button('Export').click();
  await site.radio('All 2').check();
  expect(await page.evaluate(() => asks())).toBe(false);
  await site.save();
  expect(await page.evaluate(() => [askedMeanwhile, asks()])).toEqual([true, false]);
});

test('a file that cannot be made says so before Save, and another choice mends it', async ({
  site,
}) => {
  await site.open([['strip.png', png(16_384, 2, () => [90, 90, 90])]]);
  await site.button('Export').click();
  await site.radio('WebP').check();
  await expect(site.dialog.getByRole('alert')).toContainText(/16,?383/);
  await site.field('Long side').fill('8192');
  await expect(site.dialog.getByRole('alert')).toHaveCount(0);
  expect(await sizeOf((await site.save()).bytes)).toEqual([8192, 1]);
});

test('Share shows where the device can, and sends the file or all photos', async ({
  site,
  page,
}) => {
  const share = site.dialog.getByRole('button', { name: 'Share' });
  const shared = () => page.evaluate(() => globalThis.shared.at(-1));
  await site.open([
    ['a.png', STEP],
    ['b.png', flat(90)],
  ]);
  await page.evaluate(() => Object.assign(navigator, { canShare: undefined }) && undefined);
  await site.button('Export').click();
  await shownBytes(site);
  await expect(share).toHaveCount(0);
  await addShareSheet(page);
  await site.radio('TIFF').check();
  await expect(share).toHaveCount(0);
  await site.radio('PNG').check();

  // Closing the sheet is no failure; a refusal is.
  await page.evaluate("sheet = 'NotAllowedError'");
  await share.click();
  await expect(site.dialog.getByRole('alert')).toContainText('would not share');
  await page.evaluate("sheet = 'AbortError'");
  await share.click();
  await expect(site.dialog.getByRole('alert')).toHaveCount(0);

  // A slow export outlasts the tap.
  await page.evaluate(`sheet = undefined;
    void Object.defineProperty(navigator.userActivation, 'isActive', { value: false, configurable: true })`);
  await share.click();
  await expect(site.dialog.getByRole('alert')).toContainText('Press Share');
  await page.evaluate('delete navigator.userActivation.isActive');
  const size = await shownBytes(site);
  await share.click();
  await expect(site.dialog).toBeHidden();
  expect(await shared()).toEqual([
    { name: 'a-enhanced.png', type: 'image/png', size: expect.closeTo(size, -2.1) },
  ]);

  await site.button('Export').click();
  await site.radio('All 2').check();
  await shownBytes(site);
  await share.click();
  await expect.poll(shared).toMatchObject([{ name: 'a-enhanced.png' }, { name: 'b-enhanced.png' }]);
});

test('Share is not offered for more files than Chromium takes', async ({ site, page }) => {
  await site.open(Array.from({ length: 11 }, (_, index) => [`${index}.png`, flat(index)]));
  await addShareSheet(page);
  await site.button('Export').click();
  await expect(site.dialog.getByRole('button', { name: 'Share' })).toBeVisible();
  await site.radio('All 11').check();
  await expect(site.dialog).toContainText('shares 10 files at most');
  await expect(site.dialog.getByRole('button', { name: 'Share' })).toHaveCount(0);

  await page.evaluate(() => {
    Object.defineProperty(File.prototype, 'size', { value: 50 * 2 ** 20 + 1 });
  });
  await site.radio('This one').check();
  await expect(site.dialog).toContainText('shares 50 MiB at most');
  await expect(site.dialog.getByRole('button', { name: 'Share' })).toHaveCount(0);
});

test('the dialog names the field that loses a position', async ({ site }) => {
  const xmp = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/"
      dc:description="Harbour at 12.345, 67.891"/></rdf:RDF>`;
  const options = { format: 'jpeg', keepLocation: true } as const;
  await site.open([['trip.jpg', await encode({ ...(await decode(STEP)), xmp }, options)]]);
  const notice = 'trip.jpg: What could be a location was left out of the caption.';
  const keep = site.dialog.getByRole('switch', { name: 'Keep location' });

  await site.button('Export').click();
  await expect(site.dialog).toContainText(notice);
  await keep.check();
  await expect(site.dialog).toContainText('File size');
  await expect(site.dialog).not.toContainText(notice);
  await keep.uncheck();
  expect((await site.save()).bytes.includes('67.891')).toBe(false);
  await expect(site.alerts).toContainText([notice]);
});

test('an export has all the metadata, the copyright only, or none', async ({ site }) => {
  const xmp = `<x:xmpmeta xmlns:x="adobe:ns:meta/">
    <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/" photoshop:City="HIDEOUT">
        <dc:rights><rdf:Alt><rdf:li xml:lang="x-default">OWNER</rdf:li></rdf:Alt></dc:rights>
        <dc:subject><rdf:Bag><rdf:li>KEYWORD</rdf:li></rdf:Bag></dc:subject>
      </rdf:Description>
    </rdf:RDF></x:xmpmeta>`;
  const options = { format: 'jpeg', keepLocation: true } as const;
  await site.open([['trip.jpg', await encode({ ...(await decode(STEP)), xmp }, options)]]);
  const wordsIn = (bytes: Buffer) =>
    ['OWNER', 'KEYWORD', 'HIDEOUT'].filter((it) => bytes.includes(it));
  const keep = site.dialog.getByRole('switch', { name: 'Keep location' });

  await site.button('Export').click();
  expect(wordsIn((await site.save()).bytes)).toEqual(['OWNER', 'KEYWORD']);

  await site.button('Export').click();
  await keep.check();
  await site.radio('Copyright only').check();
  await expect(keep).toHaveCount(0);
  expect(wordsIn((await site.save()).bytes)).toEqual(['OWNER']);

  await site.button('Export').click();
  await expect(site.radio('Copyright only')).toBeChecked();
  await site.dialog.getByRole('radio', { name: 'None' }).check();
  expect(wordsIn((await site.save()).bytes)).toEqual([]);

  const exported = await site.element.evaluate(async (editor: any) => {
    const file = await editor.export({ format: 'jpeg', metadata: 'copyright', longSide: 60 });
    const refusals = [{ metadata: 'some' }, { longSide: 0 }, { longSide: '60' }].map((options) =>
      editor.export(options).catch(({ code }) => code),
    );
    return { bytes: [...(await file.bytes())], codes: await Promise.all(refusals) };
  });
  expect(wordsIn(Buffer.from(exported.bytes))).toEqual(['OWNER']);
  expect(await sizeOf(Buffer.from(exported.bytes))).toEqual([60, 40]);
  expect(exported.codes).toEqual(Array(3).fill('invalid-argument'));
});
