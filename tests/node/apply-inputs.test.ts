// The forms of an edit that `apply` takes besides settings and steps, and its `bitDepth`.
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { apply, presets } from 'semisparse';
import { labelId, PRESETS } from '../../www/edit/index.ts';
import { writePreset, writePresetList } from '../../www/stored/preset-file.ts';
import { grainyStep, rgba } from '../support/pictures.ts';

const picture = { width: 48, height: 32, data: rgba(48, 32, grainyStep(48, 32)) };

test('presets has each of the editor’s, by its id and by its label’s', async () => {
  const docs = readFileSync('docs/api.md', 'utf8');
  for (const preset of PRESETS) {
    for (const id of [preset.id, labelId(preset)]) {
      expect(presets[id], id).toEqual({ steps: preset.steps });
    }
    expect(labelId(preset)).toMatch(/^[a-z-]+$/);
    expect(docs).toContain(`\`${preset.id}\``);
  }
  expect([presets.enhance, presets['tone-map'], presets['multi-scale'], presets.pen]).toEqual(
    ['clarity', 'balanced', 'texture', 'ink'].map((id) => presets[id]),
  );
  expect((await apply(picture, presets.smooth)).data).not.toEqual(picture.data);
});

test('a frame needs no steps', async () => {
  const frame = { turn: 90 } as const;
  expect(await apply(picture, { frame })).toEqual(await apply(picture, { steps: [], frame }));
});

test('flat settings may have a frame', async () => {
  const [settings, frame] = [{ effect: 'pen', darkness: 0.5 }, { turn: 90 }] as const;
  expect(await apply(picture, { ...settings, frame })).toEqual(
    await apply(picture, { steps: [settings], frame }),
  );
  await expect(apply(picture, { gain: -1, frame })).rejects.toThrow(/^gain must be/);
  await expect(apply(picture, { steps: [], gain: 2, frame })).rejects.toThrow('no field called');
});

test('a preset file is an edit: as bytes, as text or parsed', async () => {
  const portrait = PRESETS.find(({ id }) => id === 'portrait')!;
  const cases = [
    [presets.smooth, writePreset(presets.smooth)],
    [presets.portrait, writePreset(presets.portrait)],
    [presets.portrait, writePresetList([portrait])],
  ] as const;
  for (const [edit, file] of cases) {
    const [text, { data }] = [await file.text(), await apply(picture, edit)];
    const bytes = [file, await file.arrayBuffer(), Buffer.from(`\ufeff${text}`, 'utf16le')];
    for (const json of [...bytes, text, `\ufeff${text}`, JSON.parse(text)]) {
      expect((await apply(picture, json)).data).toEqual(data);
    }
  }

  const refused = [
    [await writePresetList([portrait, portrait]).text(), 'lists 2 presets'],
    [{ format: 'semisparse-preset', version: 99 }, 'newer version'],
    ['{ "format": "semisparse-preset", }', 'line 1 has a comma too many'],
    ['soft-skin', 'is not JSON'],
    [Buffer.from('<html>'), 'is not JSON'],
    ['', 'is empty'],
  ] as const;
  for (const [json, words] of refused) {
    await expect(apply(picture, json)).rejects.toMatchObject({
      code: 'invalid-settings',
      message: expect.stringContaining(words),
    });
  }
});

test('the edit may change as soon as apply has returned', async () => {
  const settings = { gain: 3 };
  const result = apply(picture, settings);
  settings.gain = 1;
  const bytes = Buffer.from(await writePreset({ steps: [{ effect: 'enhance', gain: 3 }] }).text());
  const fromBytes = apply(picture, bytes);
  bytes.fill(0);
  const { data } = await apply(picture, { gain: 3 });
  expect([(await result).data, (await fromBytes).data]).toEqual([data, data]);
});

test('a bitDepth of 16 keeps what 8 bits round away', async () => {
  const [{ data: deep }, { data: rounded }] = await Promise.all(
    ([16, 8] as const).map((bitDepth) => apply(picture, presets.smooth, { bitDepth })),
  );
  expect(deep).toBeInstanceOf(Uint16Array);
  expect(deep.some((sample) => sample % 257 !== 0)).toBe(true);
  expect(deep.every((sample, at) => Math.abs(sample / 257 - rounded[at]) < 0.51)).toBe(true);
  await expect(apply(picture, {}, { bitDepth: 12 as never })).rejects.toThrow('options.bitDepth');
});
