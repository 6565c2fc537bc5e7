// The command's reading of a picture's size, against the codec's.
import { writeFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { decode, encode } from 'semisparse';
import { readHeader } from '../../www/cli/header.ts';
import { halves, ramp } from '../support/encoded.ts';
import { grainyStep, rgba } from '../support/pictures.ts';

const picture = { width: 300, height: 7, data: rgba(300, 7, grainyStep(300, 7)) };

function headerOf(file: Uint8Array) {
  const path = test.info().outputPath('picture');
  writeFileSync(path, file);
  return readHeader(path);
}

test('a header gives the pixels and the depth that decode does', async () => {
  const radiance = Buffer.from(
    `#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 3\n${'x'.repeat(24)}`,
  );
  const encoded = await Promise.all([
    encode(picture, { format: 'jpeg' }),
    encode(picture, { format: 'webp' }),
    ...(['png', 'tiff'] as const).flatMap((format) =>
      ([8, 16] as const).map((bitDepth) => encode(picture, { format, bitDepth })),
    ),
  ]);
  for (const file of [...encoded, halves.webp, radiance]) {
    const { width, height, data } = await decode(file);
    const expected = { pixels: width * height, bitDepth: 8 * data.BYTES_PER_ELEMENT };
    expect(headerOf(file)).toEqual(expected);
  }
  // The largest item of this file is a tile, which is higher than the picture.
  expect(headerOf(ramp.heic)).toEqual({ pixels: 64 * 64, bitDepth: 16 });
});

test('a file that is foreign or cut short has none', async () => {
  expect(headerOf(Buffer.from('Not a picture'))).toBeUndefined();
  for (const format of ['jpeg', 'png', 'tiff', 'webp'] as const) {
    expect(headerOf((await encode(picture, { format })).subarray(0, 12))).toBeUndefined();
  }
});
