import { mkdir } from 'node:fs/promises';
import { decode, encode } from 'semisparse';
import { grainyStep, rgba } from '../support/pictures.ts';
import { unzip } from '../support/unzip.ts';
import { expect, flat, HEIGHT, LARGE, LARGE_BYTES, STEP, test, WIDTH } from './editor-driver.ts';

test('any view saves at full size, in the chosen format, named after the source', async ({
  site,
}) => {
  await site.open([['Holiday 1.png', STEP]]);
  await site.type('Detail gain', '1');
  await site.button('Export').click();
  const enhanced = await site.save();
  expect(enhanced.name).toBe('Holiday 1-enhanced.png');
  expect((await decode(enhanced.bytes)).data).toEqual(
    rgba(WIDTH, HEIGHT, grainyStep(WIDTH, HEIGHT)),
  );

  await site.button('Export').click();
  await site.dialog.getByRole('combobox', { name: 'View' }).selectOption('Detail');
  await site.radio('16 bits').check();
  const detail = await site.save();
  expect(detail.name).toBe('Holiday 1-detail.png');
  expect(Math.abs((await decode(detail.bytes)).data[1] / 65535 - 0.5)).toBeLessThan(0.1);

  const sizes = [];
  for (const quality of ['95', '20']) {
    await site.button('Export').click();
    await site.radio('JPEG').check();
    await site.type('Quality', quality);
    const { name, bytes } = await site.save();
    expect([name, bytes.readUInt16BE()]).toEqual(['Holiday 1-enhanced.jpg', 0xffd8]);
    sizes.push(bytes.length);
  }
  expect(sizes[1]).toBeLessThan(sizes[0] / 2);
});

test('the location stays out of an export unless it is asked for', async ({ site }) => {
  // A little-endian TIFF block: one directory that points to a GPS one, which names a datum.
  const directories = '49492a0008000000 0100 25880400010000001a000000 00000000';
  const gps = '0100 12000200080000002c000000 00000000';
  const exif = Buffer.concat([
    Buffer.from((directories + gps).replaceAll(' ', ''), 'hex'),
    Buffer.from('HIDEOUT\0'),
  ]);
  const picture = { ...(await decode(STEP)), exif };
  await site.open([['trip.jpg', await encode(picture, { format: 'jpeg', keepLocation: true })]]);
  const keep = site.dialog.getByRole('switch', { name: 'Keep location' });
  await site.button('Export').click();
  await keep.check();
  expect((await site.save()).bytes.includes('HIDEOUT')).toBe(true);
  await site.button('Export').click();
  await expect(keep).not.toBeChecked();
  expect((await site.save()).bytes.includes('HIDEOUT')).toBe(false);
});

test('an export shows progress, and cancelling it saves nothing', async ({ site, page }) => {
  const downloads: string[] = [];
  page.on('download', (download) => downloads.push(download.suggestedFilename()));
  await site.open();
  // No work arrives at a worker, so the export waits for as long as the test needs.
  const resume = await page.evaluateHandle(() => {
    const { postMessage } = Worker.prototype;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (...message: any) {
      held.push(() => postMessage.apply(this, message));
    };
    return () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of held) send();
    };
  });
  await site.button('Export').click();
  await site.dialog.getByRole('button', { name: 'Save' }).click();
  await expect(site.dialog.getByRole('progressbar', { name: 'Export' })).toBeVisible();
  await expect(site.dialog.getByRole('status')).toContainText('Exporting');
  await site.button('Cancel').click();
  await resume.evaluate((resume) => resume());

  await site.radio('TIFF').check();
  await site.save();
  expect(downloads).toEqual(['step-enhanced.tif']);
});

test('the picker spells out each type, so that Safari converts none', async ({ site, page }) => {
  await site.open();
  const [picker] = await Promise.all([
    page.waitForEvent('filechooser'),
    site.button('Open photos').click(),
  ]);
  const accept = await picker.element().getAttribute('accept');
  expect(accept).toMatch(/^image\/jpeg,image\/png,.*image\/heic,.*\.exr/);
  expect(accept).not.toContain('*');
});

test('the result goes to the clipboard', async ({ site, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await site.open();
  await site.button('Export').click();
  await site.button('Copy').click();
  await expect(page.getByText('Copied the picture.').last()).toBeVisible();
  const size = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    const { width, height } = await createImageBitmap(await item.getType('image/png'));
    return [width, height];
  });
  expect(size).toEqual([WIDTH, HEIGHT]);
});

test('bad files and folders are named, and the open picture stays', async ({
  site,
  page,
}, testInfo) => {
  await site.open();
  await site.type('Detail gain', '4');
  const jpeg = await encode(await decode(STEP), { format: 'jpeg' });
  await site.drop([['cut.jpg', jpeg.subarray(0, jpeg.length - 300)]]);
  await expect(site.alerts).toHaveText(/^cut\.jpg/);
  await site.button('step.png').click();
  await expect(site.field('Detail gain')).toHaveValue('4');

  await site.drop([
    ['empty.jpg', ''],
    ['notes.png', 'Not a picture at all.'],
  ]);
  await expect(site.alerts).toHaveText([/^empty\.jpg.*empty/, /^notes\.png.*picture/]);

  const folder = testInfo.outputPath('Summer');
  await mkdir(folder, { recursive: true });
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    if (type === 'drop') await expect(page.getByText('Drop to open')).toBeVisible();
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 400, data });
  }
  await expect(site.alerts).toHaveText(/Summer is a folder/);
  await expect(page.getByText('Drop to open')).toBeHidden();

  await expect(page.getByText('step.png', { exact: true })).toBeVisible();
  await expect(site.field('Detail gain')).toHaveValue('4');
  expect(Math.abs((await site.measure(site.pane('base'))).right - 175)).toBeLessThan(2);
  await site.button('Dismiss').click();
  await expect(site.alerts).toHaveCount(0);
});

test('a file’s name is only ever text', async ({ site, page }) => {
  const name = '<img src=x onerror=alert(1)>.png';
  await site.open([
    [name, STEP],
    [name, 'broken'],
    ['other.png', flat(90)],
  ]);
  await expect(site.alerts).toContainText(name);
  await expect(page.getByText(name, { exact: true })).toBeVisible();
  await expect(site.button(name)).toBeVisible();
  await site.button('Export').click();
  expect((await site.save()).name).toBe('_img src=x onerror=alert(1)_-enhanced.png');
  await expect(page.locator('img')).toHaveCount(0);
});

test('several photos keep their own settings, and save as one ZIP', async ({ site, page }) => {
  await site.open([
    ['bad.png', 'broken'],
    ['a.png', STEP],
    ['A.png', flat(90)],
    ['worse.png', ''],
    [`${'海'.repeat(83)}.png`, flat(90)],
    ['a.png', flat(200)],
  ]);
  await expect(site.alerts).toHaveText([/^bad\.png/, /^worse\.png/]);
  await expect(site.filmstrip).toHaveCount(4);
  const thumbnail = site.filmstrip.last().locator('canvas');
  await expect.poll(async () => (await site.measure(thumbnail)).left).toBe(200);

  const gain = site.field('Detail gain');
  const usual = await gain.inputValue();
  await site.type('Detail gain', '5');
  await site.button('A.png').click();
  await expect(gain).toHaveValue(usual);
  await page.keyboard.press('[');
  await expect(gain).toHaveValue('5');
  await site.button('Apply to all').click();
  await site.button('a.png').first().press('ArrowRight');
  await page.keyboard.press('Enter');
  await expect(site.button('A.png')).toHaveAttribute('aria-current', 'true');
  await expect(gain).toHaveValue('5');
  await site.button('Replace').click();
  await site.button('Replace with Smooth').click();

  await site.button('Export all').click();
  const entries = unzip((await site.save()).bytes);
  expect(entries.map(([name]) => name)).toEqual([
    'a-enhanced.png',
    'A-smoothed.png',
    `${'海'.repeat(66)}-enhanced.png`,
    'a-enhanced (2).png',
  ]);
  const pictures = await Promise.all(entries.map(([, bytes]) => decode(bytes)));
  expect(pictures.map(({ width }) => width)).toEqual([WIDTH, 48, 48, 48]);
  expect(pictures.slice(1).map(({ data }) => data[0])).toEqual([90, 90, 200]);
});

test('only the open photo stays decoded', async ({ site }) => {
  await site.open([['0.png', LARGE]]);
  const withOne = await site.heldBytes();
  await site.drop([1, 2, 3, 4, 5].map((index) => [`${index}.png`, LARGE]));
  await expect(site.filmstrip).toHaveCount(6);
  const thumbnail = site.filmstrip.last().locator('canvas');
  await expect.poll(async () => (await site.measure(thumbnail)).left).toBe(90);
  await expect.poll(() => site.heldBytes()).toBeLessThan(withOne + LARGE_BYTES);
  await site.button('Clear all').click();
  await expect.poll(() => site.heldBytes()).toBeLessThan(LARGE_BYTES);
});
