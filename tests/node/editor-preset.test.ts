import { expect, test } from '@playwright/test';
import { UniqueNames } from '../../www/codec/names.ts';
import { parseNumber } from '../../www/core/numbers.ts';
import { LIMITS, PRESETS, resolveEdit, type Step } from '../../www/edit/index.ts';
import { readFragment, writeFragment } from '../../www/editor/stored/link.ts';
import { EFFECTS } from '../../www/settings/index.ts';
import { readPreset, writePreset } from '../../www/stored/preset-file.ts';
import { migrated, VERSION_1 as RELEASE, VERSION_2, VERSION_3 } from '../support/older-versions.ts';

const VERSION_1 = `{
  "format": "semisparse-preset",
  "version": 1,
  "settings": { "effect": "smooth", "lambda": 0.02, "keep": 0.25 }
}
`;

const version2 = (edit: object) =>
  JSON.stringify({ format: 'semisparse-preset', version: 2, edit });
const read = (content: string | Buffer) => readPreset(new File([content], 'mine.json'));

test('every preset survives a file and a link', async () => {
  for (const { steps } of PRESETS) {
    expect(await readPreset(writePreset({ steps }))).toEqual({ steps });
    expect(readFragment(writeFragment({ steps }))).toEqual({ steps });
  }
});

test('the release’s files and links open, and are written again as it wrote them', async () => {
  for (const [index, { file, link }] of RELEASE.shared.entries()) {
    const edit = await read(file);
    expect(edit).toMatchObject({ steps: [migrated(RELEASE.photos[index].settings)] });
    expect(readFragment(link)).toEqual(edit);
    expect(JSON.parse(await writePreset(edit).text())).toEqual(JSON.parse(file));
    expect(writeFragment(edit)).toMatch(/^#settings=1\./);
  }
});

test('so do those of versions 2 and 3', async () => {
  for (const { shared, photos } of [VERSION_2, VERSION_3]) {
    const [{ file, link }] = shared;
    const edit = await read(file);
    expect(edit).toMatchObject(migrated(photos[0].edit));
    expect(readFragment(link)).toEqual(edit);
    // A step that named no method names "admm" now, if its look depends on that.
    const written = JSON.parse(file);
    written.edit.steps = written.edit.steps.map((step: any) =>
      step.method ? step : migrated(step),
    );
    expect(JSON.parse(await writePreset(edit).text())).toEqual(written);
  }
});

/** The edit as an earlier release would have made it, and as it opens now. */
const withOlderMethod = (edit: any) =>
  migrated({
    ...edit,
    steps: edit.steps.map((step: any) => (step.method ? { ...step, method: 'admm' } : step)),
  });

/** The settings that version 3 added to older effects. */
const THIRD: string[] = ['descreen', 'spareNoise', 'keepColours'];

test('whatever the release could not read is written as version 2', async () => {
  const known = new Map<string, object>(
    RELEASE.photos.map(({ settings }: any) => [settings.effect, settings]),
  );
  const edits: object[] = [
    { steps: [] },
    { steps: [{}, {}] },
    { steps: [{ amount: 0.5 }] },
    { steps: [{ enabled: false }] },
    { steps: [{ mask: [] }] },
    { steps: [{}], frame: { flip: true } },
  ];
  for (const [effect, { controls }] of Object.entries(EFFECTS)) {
    const old = known.get(effect);
    if (effect === 'denoise' || effect === 'heal') edits.push({ effect });
    const added = controls.filter(({ key }) => old && !(key in old) && !THIRD.includes(key));
    for (const control of added) {
      const values =
        'max' in control
          ? [control.max]
          : 'options' in control
            ? control.options.map(({ value }) => value)
            : [true, false];
      edits.push({ effect, [control.key]: values.find((value) => value !== control.default) });
    }
  }
  for (const edit of edits.map(resolveEdit).map(withOlderMethod)) {
    expect(writeFragment(edit)).toMatch(/^#settings=2\./);
    expect(readFragment(writeFragment(edit))).toEqual(edit);
    expect(await readPreset(writePreset(edit))).toEqual(edit);
  }
});

test('what version 2 could not read is written as version 3', async () => {
  const later: Step[] = [
    { effect: 'deband' },
    { effect: 'smooth', descreen: true },
    { effect: 'enhance', spareNoise: 0.5 },
    { effect: 'tonemap', keepColours: true },
    { effect: 'smooth', mask: [{ kind: 'skin' }] },
  ];
  for (const edit of later.map((step) => withOlderMethod(resolveEdit({ steps: [step] })))) {
    expect(writeFragment(edit)).toMatch(/^#settings=3\./);
    expect(readFragment(writeFragment(edit))).toEqual(edit);
  }
});

test('the largest edit fits in a preset file', async () => {
  const points = Array.from({ length: LIMITS.points }, (_, at) => [1 / (at + 3), 1 / (at + 7)]);
  const mask = [{ kind: 'brush', points, pressures: points.map(([x]) => x), radius: 0.1 }];
  const edit = resolveEdit({ steps: [{ mask }] });
  expect(JSON.stringify(await readPreset(writePreset(edit)))).toBe(JSON.stringify(edit));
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
    expect((await read(spelling)).steps[0]).toMatchObject({
      effect: 'smooth',
      lambda: 0.02,
      keep: 0.25,
    });
  }
  expect(readFragment('#settings=1.eyJlZmZlY3QiOiJwZW4ifQ')!.steps[0]).toMatchObject({
    effect: 'pen',
  });
});

test('a preset that cannot be used is refused by name and cause', async () => {
  const cases: [string, RegExp][] = [
    ['', /is empty/],
    ['null', /is not a Semisparse preset/],
    ['{"name":"other"}', /is not a Semisparse preset/],
    [VERSION_1.slice(0, 60), /is damaged: it is cut short/],
    [VERSION_1.replace('": 1,', '": 99,'), /is from a newer version/],
    [VERSION_1.replace('"version": 1,', ''), /version is missing/],
    [VERSION_1.replace('settings', 'setting'), /names no effect/],
    [VERSION_1.replace('"effect": "smooth",', ''), /names no effect/],
    [VERSION_1.replace('0.02', '20'), /lambda must be/],
    [VERSION_1.replace('1,', '1'), /line 4 .* "settings" \(a comma is missing/],
    [VERSION_1.replace('0.02', '0,02').replaceAll('\n', '\r'), /line 4 is not valid JSON/],
    [`\n\n${VERSION_1.replace('"version"', '“version”')}`, /line 5 .* “version”/],
    [VERSION_1.replace('1,', '1, // mine'), /line 3 .*no comments/],
    [VERSION_1.replace('0.25 }', '0.25 },'), /line 4 has a comma too many/],
    [VERSION_1.replace('": 1,', '": "1",'), /version must be a whole number, not "1"/],
    [' '.repeat(32 * 2 ** 20) + VERSION_1, /is too large: .* 32 MiB/],
    [version2({ steps: Array(13).fill({ effect: 'pen' }) }), /past a limit: .*may have 12/],
    [VERSION_1.replace('": 1,', '": 3, "presets": [{}],'), /presets\[0\] .* no label/],
    ['['.repeat(100_000), /is damaged/],
    [VERSION_1.replace('": 1,', '": 2,'), /no edit with steps/],
    [version2({ steps: [{ effect: 'pen' }, {}] }), /steps\[1\] names no effect/],
    [version2({ steps: [{ effect: 'pen', amount: 2 }] }), /steps\[0\]\.amount must be/],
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
