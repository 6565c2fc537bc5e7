// The editor's document and commands, which need no DOM.

import { expect, test } from '@playwright/test';
import { LIMITS, PRESETS } from '../../www/edit/index.ts';
import { redo, undo } from '../../www/editor/commands/history.ts';
import { applyToAll } from '../../www/editor/commands/looks.ts';
import {
  addPreset,
  applyNone,
  applyPreset,
  isNoneInUse,
  removeOwnPreset,
  renameOwnPreset,
  replaceWithPreset,
  saveOwnPreset,
} from '../../www/editor/commands/presets.ts';
import {
  addStep,
  moveStep,
  removeStep,
  resetStep,
  selectStep,
  setAmount,
  setControl,
  setFrame,
  setMask,
  switchStep,
} from '../../www/editor/commands/steps.ts';
import { chooseView, compare, switchGreyPicker } from '../../www/editor/commands/views.ts';
import { Album } from '../../www/editor/document/album.ts';
import { stateOf } from '../../www/editor/document/edit-state.ts';
import { PhotoEntry } from '../../www/editor/document/photo-entry.ts';
import { Workspace } from '../../www/editor/state/workspace.ts';
import { contentsOf, listItems } from '../../www/editor/stored/inventory.ts';
import { readRecords } from '../../www/editor/stored/records.ts';
import { ShapeTable } from '../../www/editor/stored/shape-table.ts';
import { toFraction } from '../../www/editor/tools/coordinates.ts';
import { inverted, runsOf, without, withShape } from '../../www/editor/tools/mask/shapes.ts';
import { resolveSettings } from '../../www/settings/index.ts';

const stroke = (x: number, count = 1) =>
  ({ kind: 'brush', points: Array(count).fill([x, 0.5]), radius: 0.1 }) as const;
const SKIN = { kind: 'colour', colour: [0.8, 0.6, 0.5], range: 0.3 } as const;
const preset = (id: string, ...steps: object[]) => ({
  id,
  label: id,
  steps: steps.map((step) => resolveSettings(step)),
});
const INK = preset('ink', { effect: 'pen', darkness: 0.9 });
const PAIR = preset('pair', { effect: 'smooth' }, { effect: 'multiscale' });

/** A workspace with a photo for each edit, of which the first is open. */
async function openWith(...edits: any[]) {
  const changes: any[] = [];
  const workspace = new Workspace({
    emit: (type, detail) => type === 'change' && changes.push(detail),
    chooseFiles: () => {},
    load: async (entry) => {
      Object.assign(entry, { hdr: false, thumbnail: {} });
      return { picture: {}, close: () => {} } as any;
    },
  });
  const entries = edits.map(
    (edit, index) => new PhotoEntry(new Blob(), stateOf(edit), `${index}.png`),
  );
  for (const entry of entries) Object.assign(entry, { hdr: false, thumbnail: {} });
  await workspace.loader.add(entries);
  changes.length = 0;
  const effects = () => workspace.steps.map(({ settings }) => settings.effect).join(' ');
  const told = () => workspace.messages.list.at(-1)?.text;
  return { workspace, entries, changes, effects, told };
}

test('a stroke is one action and one change, and leaves the other steps as they are', async () => {
  const { workspace, changes } = await openWith({ steps: [{ effect: 'smooth' }, {}] });
  const before = workspace.edit;
  for (const count of [1, 2, 3]) setMask(workspace, [stroke(0.5, count)], 'preview');
  expect(workspace.edit.steps[0]).toBe(before.steps[0]);
  expect([workspace.history.canUndo, changes]).toEqual([false, []]);
  setMask(workspace, [stroke(0.5, 4)]);
  expect(changes).toMatchObject([{ edit: { steps: [{}, { mask: [stroke(0.5, 4)] }] } }]);
  undo(workspace);
  expect([workspace.edit, workspace.history.canUndo]).toEqual([before, false]);
  redo(workspace);
  expect(workspace.step?.mask).toEqual([stroke(0.5, 4)]);
});

test('steps are added, moved, switched and removed, and the selection follows', async () => {
  const { workspace, effects } = await openWith({ steps: [{}] });
  addStep(workspace, { effect: 'pen' });
  addStep(workspace, { effect: 'smooth' });
  moveStep(workspace, 2, 0);
  expect([effects(), workspace.selected]).toEqual(['smooth enhance pen', 0]);
  const { edit } = workspace;
  selectStep(workspace, 2);
  expect(workspace.edit).toBe(edit);
  switchStep(workspace, 1, false);
  removeStep(workspace, 0);
  expect(workspace.edit.steps).toMatchObject([{ enabled: false }, { effect: 'pen' }]);
  expect(workspace.settings.effect).toBe('pen');
  for (let count = 0; count < 3; count++) undo(workspace);
  expect([effects(), workspace.selected]).toEqual(['enhance pen smooth', 2]);
});

test('a limit gives a message, and what was there stays', async () => {
  const { workspace, told } = await openWith({ steps: Array(LIMITS.steps).fill({}) });
  addStep(workspace, { effect: 'pen' });
  expect([workspace.steps.length, told()]).toEqual([
    LIMITS.steps,
    expect.stringMatching(/12 steps/),
  ]);
  setMask(workspace, [stroke(0.5, 3)], 'preview');
  setMask(workspace, [stroke(0.5, LIMITS.points + 1)], 'preview');
  expect(told()).toMatch(/points/);
  setFrame(workspace, { crop: [0.5, 0, 1, 1] });
  expect(told()).toMatch(/crop/);
  expect([workspace.step?.mask, workspace.frame]).toEqual([[stroke(0.5, 3)], {}]);
});

const shipped = (label: string) => PRESETS.find((preset) => preset.label === label)!;

test('a preset replaces an untouched step, and joins one that holds work', async () => {
  const touches = [
    (workspace) => setControl(workspace, 'darkness', 0.1),
    (workspace) => setAmount(workspace, 0.5),
    (workspace) => setMask(workspace, [stroke(0.5)]),
  ];
  for (const touch of touches) {
    const { workspace, effects } = await openWith({ steps: [{}] });
    applyPreset(workspace, PAIR);
    expect(effects()).toBe('smooth multiscale');
    applyPreset(workspace, shipped('Pen'));
    touch(workspace);
    const [pen] = workspace.edit.steps;
    for (const each of PRESETS.filter(({ id }) => id !== 'darken-sky')) {
      applyPreset(workspace, each);
      expect(workspace.edit.steps, each.label).toContainEqual(pen);
    }
  }
});

test('work on one step of a preset keeps all of its steps', async () => {
  const { workspace, effects } = await openWith({ steps: [{}] });
  applyPreset(workspace, PAIR);
  selectStep(workspace, 0);
  setControl(workspace, 'keep', 0.5);
  selectStep(workspace, 1);
  applyPreset(workspace, INK);
  expect(effects()).toBe('smooth multiscale pen');
});

test('a preset that is in the edit is selected, and is not applied twice', async () => {
  const { workspace } = await openWith({
    steps: [{ effect: 'develop', exposure: 1 }, { gain: 5 }],
  });
  const { edit } = workspace;
  applyPreset(workspace, shipped('Light and colour'));
  expect([workspace.selected, workspace.history.canUndo]).toEqual([0, false]);
  saveOwnPreset(workspace, 'Both');
  await expect.poll(() => workspace.ownPresets).toHaveLength(1);
  applyPreset(workspace, workspace.ownPresets[0]);
  expect(workspace.edit).toEqual(edit);
});

test('a step that only has a preset’s name gives way to that preset', async () => {
  const { workspace } = await openWith({ steps: [{ effect: 'tonemap' }] });
  applyPreset(workspace, shipped('Tone map'));
  expect(workspace.edit.steps).toEqual(shipped('Tone map').steps);
  const changed = { ...shipped('Tone map'), steps: INK.steps };
  applyPreset(workspace, changed);
  expect(workspace.edit.steps).toEqual(INK.steps);
});

test('corrections go before looks', async () => {
  const { workspace, effects } = await openWith({ steps: [{ gain: 5 }] });
  applyPreset(workspace, shipped('Deband'));
  expect([effects(), workspace.selected]).toEqual(['deband enhance', 0]);
  addPreset(workspace, shipped('Light and colour'));
  addPreset(workspace, shipped('Night photo'));
  expect(effects()).toBe('deband develop denoise enhance tonemap');
  selectStep(workspace, 0);
  applyPreset(workspace, INK);
  expect(effects()).toBe('develop denoise pen enhance tonemap');
});

test('a look that replaces an untouched correction offers to keep both', async () => {
  const { workspace, effects, told } = await openWith({ steps: [{}] });
  applyPreset(workspace, shipped('Denoise'));
  expect([effects(), told()]).toEqual(['denoise', undefined]);
  applyPreset(workspace, INK);
  expect([effects(), told()]).toEqual(['pen', 'Replaced Denoise.']);
  workspace.messages.list[0].actions![0].run();
  expect(effects()).toBe('denoise pen');
});

test('Reset and Replace keep the mask that the user made', async () => {
  const { workspace, effects } = await openWith({ steps: [{}] });
  applyPreset(workspace, INK);
  setControl(workspace, 'darkness', 0.1);
  setAmount(workspace, 0.5);
  setMask(workspace, [stroke(0.5)]);
  resetStep(workspace);
  expect(workspace.edit.steps).toEqual([{ ...INK.steps[0], mask: [stroke(0.5)] }]);
  replaceWithPreset(workspace, PAIR);
  expect([effects(), workspace.step?.mask]).toEqual(['smooth multiscale', [stroke(0.5)]]);
});

test('where steps are hidden the edit stays flat, and a preset comes back as it was left', async () => {
  const { workspace, effects } = await openWith({ steps: [{}] });
  workspace.setUi({ features: new Set(['presets', 'sliders']) });
  setControl(workspace, 'gain', 5);
  applyPreset(workspace, shipped('Light and colour'));
  expect(effects()).toBe('develop');
  for (const _ of [1, 2]) applyPreset(workspace, shipped('Enhance'));
  expect(workspace.edit.steps).toMatchObject([{ gain: 5 }]);
});

test('None switches off the selected step, and deletes nothing', async () => {
  const steps = [{ effect: 'smooth', mask: [SKIN] }, { effect: 'pen' }, { mask: [stroke(0.5)] }];
  const { workspace } = await openWith({ steps });
  const [first, second, third] = workspace.edit.steps;
  applyNone(workspace);
  applyNone(workspace);
  expect(workspace.edit.steps).toEqual([first, second, { ...third, enabled: false }]);
  expect(isNoneInUse(workspace)).toBe(true);
});

test('an undo that opens another photo says what it undid', async () => {
  const { workspace, entries, told } = await openWith({ steps: [{}] }, { steps: [{}] });
  setControl(workspace, 'gain', 4);
  setControl(workspace, 'gain', 5);
  undo(workspace);
  expect(told()).toBeUndefined();
  workspace.loader.select(entries[1]);
  await workspace.loader.settle();
  undo(workspace);
  expect(told()).toBe('Undid “Detail gain” in 0.png.');
});

test('a photo without steps is shown in a view that it can be saved in', async () => {
  const { workspace } = await openWith({ steps: [{}] });
  chooseView(workspace, { layout: 'single', view: 'base' });
  removeStep(workspace, 0);
  expect(workspace.views.map(({ view }) => view)).toEqual(['original', 'result']);
  expect(workspace.view).toBe('result');
});

test('the least length of a shape is short in a file', () => {
  expect(JSON.stringify(toFraction(0, 800))).toBe('0.00001');
});

test('the grey picker and the comparison each end the other', async () => {
  const { workspace } = await openWith({ steps: [{ effect: 'develop' }] });
  switchGreyPicker(workspace, true);
  compare(workspace, true);
  expect([workspace.isPickingGrey, workspace.isComparing]).toEqual([false, true]);
  switchGreyPicker(workspace, true);
  expect([workspace.isPickingGrey, workspace.isComparing]).toEqual([true, false]);
});

test('Apply to all says that a mask is empty, and no eraser or inversion fills it', async () => {
  const { workspace, entries, told } = await openWith(
    { steps: [{ mask: [stroke(0.5)] }] },
    { steps: [{}] },
  );
  applyToAll(workspace);
  const [{ mask }] = entries[1].resolved.edit.steps;
  expect([mask, told()]).toEqual([[], expect.stringMatching(/one photo has .* empty mask/)]);
  const [confirmation] = workspace.messages.list;
  expect(confirmation).toMatchObject({ kind: 'confirmation', actions: [{ label: 'Undo' }] });

  const dab = { ...stroke(0.2), mode: 'subtract' } as const;
  expect(withShape(mask, dab)).toEqual([dab]);
  expect(inverted(inverted(mask))).toEqual([]);
  expect(inverted(inverted([dab]))).toEqual([dab]);
  const erased = [stroke(0.5), dab];
  expect(without(erased, runsOf(erased)[0])).toEqual([dab]);
  expect(withShape(undefined, dab)).toEqual([{ kind: 'all' }, dab]);
});

test('Apply to all carries the look, and leaves strokes, spots and crops alone', async () => {
  const frame = { crop: [0, 0, 0.5, 0.5] };
  const spot = (x: number) => ({ effect: 'heal', mask: [stroke(x)] });
  const { workspace, entries } = await openWith(
    {
      steps: [spot(0.1), { effect: 'smooth', keep: 0.7, mask: [SKIN, stroke(0.1)] }, { gain: 5 }],
      frame: { turn: 90 },
    },
    { steps: [{ effect: 'pen' }] },
    {
      steps: [
        spot(0.3),
        { effect: 'smooth', mask: [stroke(0.3)] },
        { effect: 'pen', mask: [stroke(0.4)] },
      ],
      frame,
    },
  );
  const edits = () => entries.map(({ resolved }) => resolved.edit);
  const before = edits();
  applyToAll(workspace);
  applyToAll(workspace);
  const [first, plain, painted] = edits();
  expect(first).toBe(before[0]);
  expect(plain).toMatchObject({ steps: [{ keep: 0.7, mask: [SKIN] }, { gain: 5 }] });
  expect(plain.frame).toBeUndefined();
  expect(painted).toMatchObject({
    steps: [spot(0.3), { keep: 0.7, mask: [stroke(0.3)] }, { mask: [stroke(0.4)] }, { gain: 5 }],
    frame,
  });
  undo(workspace);
  expect(edits()).toEqual(before);
});

test('the user’s presets hold a look, and are in the history and the records', async () => {
  const { workspace, told } = await openWith({
    steps: [{ effect: 'smooth', mask: [SKIN, stroke(0.1)] }],
    frame: { flip: true },
  });
  const labels = () => workspace.ownPresets.map(({ label }) => label);
  saveOwnPreset(workspace, '  ');
  expect(told()).toMatch(/needs a name/);
  for (const name of [' <b>Skin ', 'Other', 'Other']) saveOwnPreset(workspace, name);
  const [skin, other] = workspace.ownPresets;
  expect(skin.steps).toMatchObject([{ mask: [SKIN] }]);
  renameOwnPreset(workspace, other.id, '<b>Skin');
  expect([labels(), told()]).toEqual([['<b>Skin', 'Other'], expect.stringMatching(/already/)]);
  addStep(workspace, { effect: 'pen' });
  applyPreset(workspace, skin);
  removeOwnPreset(workspace, skin.id);

  Object.assign(globalThis, { ImageData: class {} });
  const items = [...listItems(contentsOf(workspace.album)).values()];
  const [album, shapes] = [new Album(), new ShapeTable()];
  album.merge(
    readRecords(
      items.map((item) => item.record(shapes)),
      shapes,
    ),
  );
  expect(album.presets).toEqual([other]);
  album.undo(album.history.done!);
  expect(album.presets).toEqual([skin, other]);
  expect(album.entries[0].resolved.edit).toEqual(workspace.edit);
  expect(album.entries[0].resolved.step?.preset).toEqual(workspace.step?.preset);
});
