import { expect, test } from '@playwright/test';
import { UniqueNames } from '../../www/editor/files/names.ts';
import { parseNumber } from '../../www/editor/numbers.ts';
import { readFragment, writeFragment } from '../../www/editor/stored/link.ts';
import { readPreset, writePreset } from '../../www/editor/stored/preset-file.ts';
import { PRESETS } from '../../www/settings/index.ts';

const VERSION_1 = `{
  "format": "semisparse-preset",
  "version": 1,
  "settings": { "effect": "smooth", "lambda": 0.02, "keep": 0.25 }
}
`;

const read = (content: string | Buffer) => readPreset(new File([content], 'mine.json'));

test('every preset survives a file and a link', async () => {
  for (const { steps } of PRESETS) {
    expect(await readPreset(writePreset({ steps }))).toEqual({ steps });
    expect(readFragment(writeFragment({ steps }))).toEqual({ steps });
  }
});

test('version 1 reads the same however an editor has saved it', async () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const spellings = [
    VERSION_1,
    `\ufeff${VERSION_1}`,
    VERSION_1.replaceAll('\n', '\r\n'),
    VERSION_1.replaceAll('\n', '\r'),
    utf16(VERSION_1),
    utf16(`\ufeff${VERSION_1}`),
    utf16(`\ufeff${VERSION_1}`).swap16(),
  ];
  for (const spelling of spellings) {
    expect((await read(spelling)).steps[0]).toMatchObject({ effect: 'smooth', lambda: 0.02, keep: 0.25 });
  }
  expect(readFragment('#settings=1.eyJlZmZlY3QiOiJwZW4ifQ')!.steps[0]).toMatchObject({ effect: 'pen' });
});

test('a preset that cannot be used is refused by name and cause', async () => {
  const cases: [string, RegExp][] = [
    ['', /is empty/],
    ['null', /is not a Semisparse preset/],
    ['{"name":"other"}', /is not a Semisparse preset/],
    [VERSION_1.slice(0, 60), /is damaged: it is cut short/],
    [VERSION_1.replace('": 1,', '": 3,'), /is from a newer version/],
    [VERSION_1.replace('"version": 1,', ''), /version is missing/],
    [VERSION_1.replace('settings', 'setting'), /names no effect/],
    [VERSION_1.replace('"effect": "smooth",', ''), /names no effect/],
    [VERSION_1.replace('0.02', '20'), /lambda must be/],
  ];
  for (const [content, cause] of cases) {
    const error = await read(content).catch((error) => error);
    expect(error).toMatchObject({
      code: 'invalid-settings',
      message: expect.stringMatching(cause),
    });
    expect(error.message).toMatch(/^mine\.json /);
  }
});

test('a link that is cut anywhere is refused, and other fragments are left alone', () => {
  const fragment = writeFragment({ steps: [{ effect: 'pen', shading: 0 }] });
  for (let length = '#settings='.length; length < fragment.length; length++) {
    expect(() => readFragment(fragment.slice(0, length))).toThrow(/This link is damaged/);
  }
  expect(readFragment('#about')).toBeUndefined();
});

test('numbers are read as people type them', () => {
  const spellings = ['0.02', '0,02', ',02', '2e-2', '2E−2', ' +0.020 ', '０．０２'];
  expect(spellings.map(parseNumber)).toEqual(spellings.map(() => 0.02));
  for (const text of ['', '1,2,3', '1.000,5', '0x10', 'Infinity', '2 3', '3px']) {
    expect(parseNumber(text)).toBeUndefined();
  }
});

test('names that a file system would confuse are told apart', () => {
  const names = new UniqueNames();
  const wanted = ['a.png', 'A.png', 'a (2).png', '\u00e9.png', 'e\u0301.png'];
  expect(wanted.map((name) => names.claim(name))).toEqual([
    'a.png',
    'A (2).png',
    'a (2) (2).png',
    '\u00e9.png',
    'e\u0301 (2).png',
  ]);
});
