// The JavaScript side of opening and saving. The formats themselves are tested in crates/codec.
import { execFileSync } from 'node:child_process';
import { expect, test } from '@playwright/test';
import { apply, decode, encode } from 'semisparse';
import { exportName } from '../../www/codec/formats.ts';
import { halves, LEFT, RIGHT, ramp } from '../support/encoded.ts';
import { grainyStep, noise, png, rgba } from '../support/pictures.ts';

const [width, height] = [61, 43];
const paint = (x, y) => [...grainyStep(width, height)(x, y), 4 * x];
const picture = () => ({ width, height, data: rgba(width, height, paint) });
const file = png(width, height, paint);

const failure = (code: string, words: string) => ({
  code,
  message: expect.stringContaining(words),
});
const largestDifference = (a, b) => a.reduce((most, v, i) => Math.max(most, Math.abs(v - b[i])), 0);

test('decode takes a file in any form, and leaves it as it was', async () => {
  const padded = Buffer.concat([Buffer.alloc(3), file, Buffer.alloc(3)]);
  const { buffer } = new Uint8Array(file);
  for (const form of [buffer, padded.subarray(3, -3), new DataView(buffer), new Blob([file])]) {
    expect(await decode(form)).toEqual(picture());
  }
  expect(Buffer.from(buffer)).toEqual(file);
});

test('the format is told from the content, and failures name the file', async () => {
  expect(await decode(new File([file], 'really-a.jpg', { type: 'image/jpeg' }))).toEqual(picture());
  await expect(decode(new File([], 'blank.png'))).rejects.toMatchObject(
    failure('corrupt-file', 'blank.png: The file is empty'),
  );
  await expect(decode(Buffer.from('%PDF-1.4'), { name: 'scan.png' })).rejects.toMatchObject(
    failure('unsupported-format', 'scan.png: This is a PDF'),
  );
  await expect(decode(halves.avif)).rejects.toMatchObject(
    failure('unsupported-format', 'AVIF files open only in a browser'),
  );
  await expect(decode('photo.png')).rejects.toMatchObject(failure('invalid-argument', 'Blob'));
});

test('lossless formats give the picture back, and leave it as it was', async () => {
  const source = picture();
  for (const options of [{ format: 'png' }, { format: 'webp' }, { format: 'tiff', bitDepth: 8 }]) {
    expect(await decode(await encode(source, options))).toEqual(picture());
  }
  expect(source).toEqual(picture());
});

test('16 bits pass through enhance at gain 1 and into a file unchanged', async () => {
  const data = Uint16Array.from(
    picture().data,
    (sample, i) => sample * 256 + 127 * (1 + noise(i, 0)),
  );
  const enhanced = await apply({ width, height, data }, { effect: 'enhance', gain: 1 });
  for (const format of ['png', 'tiff']) {
    expect((await decode(await encode(enhanced, { format }))).data).toEqual(data);
  }
});

test('a picture and a file of many slices arrive whole', async () => {
  const data = new Uint8ClampedArray(900 * 700 * 4).map((_, i) => 128 + 127 * noise(i, 0));
  const saved = await encode({ width: 900, height: 700, data }, { format: 'png' });
  expect(Buffer.compare(Buffer.from((await decode(saved)).data), Buffer.from(data))).toBe(0);
});

test('lossy WebP opens, and saves with its quality, transparency, profile and metadata', async () => {
  const opened = await decode(halves.webp);
  expect(largestDifference(LEFT, opened.data)).toBeLessThan(4);

  const { exif } = await decode(halves.heic);
  // Of a profile, saving reads only its colour space and signature.
  const profile = new Uint8Array(Buffer.from(`${'.'.repeat(16)}RGB ${'.'.repeat(16)}acsp.`));
  const source = { ...picture(), profile, exif };
  const [fine, coarse] = await Promise.all(
    [95, 20].map((quality) => encode(source, { format: 'webp', quality })),
  );
  expect(coarse.length).toBeLessThan(fine.length);

  const saved = await decode(fine);
  const alpha = (data) => data.filter((_, i) => i % 4 === 3);
  const visible = (data) => data.filter((_, i) => i % (4 * width) >= 4);
  expect(alpha(saved.data)).toEqual(alpha(source.data));
  expect(largestDifference(visible(saved.data), visible(source.data))).toBeLessThan(12);
  expect(saved.profile).toEqual(profile);
  expect(Buffer.from(saved.exif).includes('Pinhole')).toBe(true);
});

test('HEIC opens at its own depth, turned only as its container says', async () => {
  const { data } = await decode(halves.heic);
  expect(
    largestDifference([...LEFT, ...RIGHT], [...data.slice(0, 4), ...data.slice(-4)]),
  ).toBeLessThan(4);

  const deep = await decode(ramp.heic);
  expect(deep.data).toBeInstanceOf(Uint16Array);
  const row = deep.data.slice(0, 256).filter((_, i) => i % 4 === 1);
  expect(
    largestDifference(
      row,
      row.map((_, x) => 30000 + 64 * x),
    ),
  ).toBeLessThan(200);
  expect(new Set(row).size).toBeGreaterThan(40);
});

test('encode names what is wrong with its arguments', async () => {
  const cases = [
    [{}, undefined, 'options'],
    [{}, { format: 'jpg' }, 'options.format'],
    [{}, { format: 'toString' }, 'options.format'],
    [{}, { format: 'jpeg', quality: 0.9 }, 'from 1 to 100, not 0.9'],
    [{}, { format: 'jpeg', quality: Number.NaN }, 'options.quality'],
    [{}, { format: 'jpeg', bitDepth: 16 }, 'be 8 for JPEG'],
    [{}, { format: 'png', keepLocation: 'no' }, 'options.keepLocation'],
    [{}, { format: 'png', signal: {} }, 'options.signal'],
    [{ width: 60 }, { format: 'png' }, 'picture.data'],
    [{ exif: 'Canon' }, { format: 'png' }, 'picture.exif'],
    [{ profile: new Uint8Array(9) }, { format: 'png' }, 'ICC profile'],
  ];
  for (const [change, options, words] of cases) {
    await expect(encode({ ...picture(), ...change }, options)).rejects.toMatchObject(
      failure('invalid-argument', words),
    );
  }
});

test('a picture too large for lossy WebP is refused before any work', async () => {
  const huge = { width: 16000, height: 8001, data: new Uint8ClampedArray(16000 * 8001 * 4) };
  await expect(encode(huge, { format: 'webp', quality: 90 })).rejects.toMatchObject(
    failure('too-large', '128 megapixels'),
  );
});

test('cancelling or failing one job leaves those around it alone', async () => {
  const controller = new AbortController();
  const jobs = Promise.allSettled([
    decode(file),
    encode(picture(), { format: 'png', signal: controller.signal }),
    decode(file.subarray(0, 99)),
    decode(halves.heic),
    decode(file),
  ]);
  controller.abort();
  const outcomes = (await jobs).map((job) => job.reason?.code ?? job.value.width);
  expect(outcomes).toEqual([width, 'aborted', 'corrupt-file', 64, width]);
});

test('after a trap, the next file opens', () => {
  // With 32 MB of memory, the module traps while it takes in a file of 64 MB.
  const script = `
    import { decode } from 'semisparse';
    const file = Buffer.from('${file.toString('base64')}', 'base64');
    const error = await decode(Buffer.concat([file], 64e6)).catch((error) => error);
    console.log(error.code, String(error.cause).split(":")[0], (await decode(file)).width);`;
  const flags = ['--wasm-max-mem-pages=512', '--input-type=module', '-e', script];
  const printed = execFileSync(process.execPath, flags, { encoding: 'utf8', env: {} });
  expect(printed.trim()).toBe(`corrupt-file RuntimeError ${width}`);
});

test('an export is named after its source', () => {
  expect(exportName('beach.2024.HEIC', 'jpeg', 'enhance')).toBe('beach.2024-enhance.jpg');
  expect(exportName('../up/scan', 'tiff')).toBe('scan.tif');
  expect(exportName('', 'png')).toBe('picture.png');
});
