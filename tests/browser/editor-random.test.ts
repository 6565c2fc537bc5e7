// Random actions in up to two tabs, against a plain model of what the user should still have.
import { SITE } from '../support/fixtures.ts';
import { noise } from '../support/pictures.ts';
import { Driver, expect, flat, test } from './editor-driver.ts';
import { AlbumModel, type Items } from './editor-model.ts';
import { fitDisk, openTab, reload, setFull } from './editor-storage.ts';

const SEED = Number(process.env.SEED ?? 1);
const ACTIONS = 200;

interface Sight {
  /** Missing until the tab shows a photo, or has none to show. */
  items?: Items;
  unsaved: string[];
  open: string;
  /** The open photo's first sample, its steps and its selected step. */
  level: number;
  steps: any[];
  step: any;
}

/** What a tab has. Opening each photo through the filmstrip would take minutes. */
function inspect({ element }: Driver): Promise<Sight> {
  return element.evaluate(({ workspace }: any): any => {
    if (!workspace) return {};
    const { entries, presets } = workspace.album;
    const { current, opening, photo } = workspace.loader;
    const photos = entries.map(({ name, resolved: { edit, state } }) => [
      name,
      { ...edit, origins: state.steps.map(({ preset }) => preset?.id ?? null) },
    ]);
    const own = presets.map(({ label, steps }) => [label, { steps }]);
    const isSaving = entries.some(({ saveStatus }) => !/^(un)?saved$/.test(saveStatus));
    const isReady = !opening && !isSaving && (current || entries.length === 0);
    return {
      items: isReady ? Object.fromEntries([...photos, ...own]) : undefined,
      unsaved: entries.filter(({ saveStatus }) => saveStatus === 'unsaved').map(({ name }) => name),
      open: current?.name,
      level: photo?.picture.data[0],
      steps: workspace.edit.steps,
      step: workspace.edit.steps[workspace.selected],
    };
  });
}

const strokesOf = ({ steps }: any) =>
  steps.flatMap(({ mask = [] }) => mask.filter(({ kind }) => kind === 'brush'));
/** What no preset and no other photo may take from a photo. */
const ownWork = (edit: any) => [new Set(strokesOf(edit)), edit.frame];

test(`${ACTIONS} random actions lose nothing`, async ({ context, page, host }) => {
  test.setTimeout(600_000);
  let draws = 0;
  const pick = <Item>(items: Item[]) =>
    items[Math.floor(Math.abs(noise(SEED, draws++)) * 1e6) % items.length];
  context.setDefaultTimeout(30_000);
  await fitDisk(context);
  // Each photo that opens starts its workers anew.
  await context.addInitScript(
    `Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 })`,
  );
  await page.goto((await host(SITE)).url);
  const tabs = [new Driver(page)];
  const model = new AlbumModel();
  const some = () => model.photos.length > 0;
  const many = () => model.photos.length > 1;
  const hasRoom = ({ steps }: Sight) => some() && steps.length < 4;
  const isAdjustable = ({ step }: Sight) => some() && step.effect !== 'heal';

  type Run = (tab: Driver, sight: Sight) => Promise<void>;
  type Move = [weight: number, may: (sight: Sight) => boolean, run: Run];

  /** Changes the open photo. Once `check` has passed its new edit, the model holds it to that. */
  const editing =
    (run: Run, check: (after: any, before: any) => void): Run =>
    async (tab, sight) => {
      const before = model.items[sight.open];
      await run(tab, sight);
      const read = async () => (await inspect(tab)).items?.[sight.open] ?? before;
      await expect.poll(read, { intervals: [10] }).not.toEqual(before);
      const after = await read();
      check(after, before);
      model.act({ [sight.open]: after });
    };
  const withTool = (tool: string, ring: string, key: string) => async (tab: Driver) => {
    await tab.button(tool).click();
    await tab.button(ring).press(pick(['Shift+ArrowLeft', 'Shift+ArrowDown', 'ArrowUp']));
    await tab.button(ring).press(key);
    await tab.button('Adjust').click();
  };
  const addsStroke = (after: any, before: any) => {
    expect(strokesOf(after)).toHaveLength(strokesOf(before).length + 1);
    expect(strokesOf(after)).toEqual(expect.arrayContaining(strokesOf(before)));
  };
  const keepsOwnWork = (after: any, before: any) => expect(ownWork(after)).toEqual(ownWork(before));

  const moves: Record<string, Move> = {
    open: [
      4,
      () => model.photos.length < 5,
      async (tab) => {
        const name = `${Object.keys(model.items).length + 1}.png`;
        await tab.drop([[name, flat(Number.parseInt(name, 10))]]);
        const steps = [expect.objectContaining({ effect: 'enhance', gain: 2 })];
        const read = async () => (await inspect(tab)).items?.[name];
        await expect.poll(read, { intervals: [10] }).toMatchObject({ steps });
        model.set({ [name]: await read() });
      },
    ],
    show: [2, many, (tab) => tab.page.keyboard.press(pick(['[', ']']))],
    slide: [
      3,
      isAdjustable,
      editing(async (tab, { step }) => {
        await tab.type('Amount', String(pick([0.2, 0.5, 0.8].filter((to) => to !== step.amount))));
        await tab.field('Amount').blur();
      }, keepsOwnWork),
    ],
    addStep: [
      2,
      hasRoom,
      editing(
        (tab) => tab.addStep(pick(['Soft skin', 'Pen', 'Denoise'])),
        (after, before) =>
          expect(after.steps.map((_, at) => after.steps.toSpliced(at, 1))).toContainEqual(
            before.steps,
          ),
      ),
    ],
    removeStep: [
      1,
      ({ steps }) => some() && steps.filter(({ effect }) => effect !== 'heal').length > 1,
      editing(
        (tab) => tab.element.locator('.steps .remove').click(),
        (after, before) => expect(after.steps).toHaveLength(before.steps.length - 1),
      ),
    ],
    preset: [
      3,
      hasRoom,
      editing(async (tab, { open }) => {
        // A click on a preset that the edit has would only select its step.
        const unused = ['Portrait', 'Dramatic', 'Illustration', 'Graphite'].filter(
          (name) => !model.items[open].origins.includes(name.toLowerCase()),
        );
        const name = pick([...unused, ...model.presets]);
        await (unused.includes(name) ? tab.choose(name) : tab.addStep(name));
      }, keepsOwnWork),
    ],
    stroke: [4, isAdjustable, editing(withTool('Mask', 'Paint here', 'Enter'), addsStroke)],
    spot: [2, hasRoom, editing(withTool('Heal', 'Heal here', 'Enter'), addsStroke)],
    crop: [
      2,
      some,
      editing(
        async (tab) => {
          await tab.button('Crop').click();
          await tab.element.getByRole('button', { name: 'Left edge' }).press('ArrowRight');
          await tab.button('Adjust').click();
        },
        (after, before) => {
          expect(after.frame.crop[0]).toBeGreaterThan(before.frame?.crop[0] ?? 0);
          expect(after.steps).toEqual(before.steps);
        },
      ),
    ],
    savePreset: [
      1,
      (sight) => hasRoom(sight) && isAdjustable(sight) && model.presets.length < 2,
      async (tab) => {
        const name = `Look ${Object.keys(model.items).length}`;
        await tab.savePreset(name);
        const read = async () => (await inspect(tab)).items?.[name];
        await expect.poll(read, { intervals: [10] }).toBeDefined();
        expect(strokesOf(await read())).toEqual([]);
        model.act({ [name]: await read() });
      },
    ],
    applyToAll: [
      1,
      many,
      async (tab) => {
        await tab.button('Apply to all').dispatchEvent('click');
        const read = async () => (await inspect(tab)).items;
        await expect.poll(read, { intervals: [10] }).toBeDefined();
        const items = (await read())!;
        for (const name of model.photos) keepsOwnWork(items[name], model.items[name]);
        model.act(Object.fromEntries(model.photos.map((name) => [name, items[name]])));
      },
    ],
    close: [
      3,
      some,
      async (tab, { open }) => {
        await tab.button('Close photo').dispatchEvent('click');
        model.act({ [open]: undefined });
      },
    ],
    clear: [
      1,
      many,
      async (tab) => {
        await tab.button('Clear all').dispatchEvent('click');
        model.act(Object.fromEntries(model.photos.map((name) => [name, undefined])));
        model.endanger();
      },
    ],
    undo: [
      9,
      () => model.done.length > 0,
      async (tab) => {
        await tab.page.keyboard.press('Control+z');
        model.undo();
      },
    ],
    redo: [
      7,
      () => model.undone.length > 0,
      async (tab) => {
        await tab.page.keyboard.press('Control+y');
        model.redo();
      },
    ],
    reload: [
      3,
      () => true,
      async (tab) => {
        await reload(tab);
        if (tabs.length === 1) model.restart();
      },
    ],
    tab: [
      1,
      () => true,
      async (tab) => {
        if (tabs.length === 1) tabs.push(await openTab(tab));
        else await tabs.splice(tabs.indexOf(tab), 1)[0].page.close();
      },
    ],
    fill: [
      1,
      () => !model.isFull,
      async () => {
        await setFull(true, ...tabs);
        model.isFull = true;
        model.endanger();
      },
    ],
    makeRoom: [
      3,
      () => model.isFull,
      async () => {
        await setFull(false, ...tabs);
        for (const tab of tabs) await tab.page.evaluate(`dispatchEvent(new Event('focus'))`);
        model.makeRoom();
      },
    ],
  };

  const log: string[] = [];
  const untried = new Set(Object.keys(moves));
  while (log.length < ACTIONS || untried.size > 0) {
    const tab = pick(tabs);
    const sight = await inspect(tab);
    const lots = Object.entries(moves).flatMap(([name, [weight, may]]) =>
      Array<string>(may(sight) ? weight : 0).fill(name),
    );
    const name = pick(lots);
    untried.delete(name);
    log.push(`${name} in tab ${tabs.indexOf(tab)} on ${sight.open}`);
    const message = `Seed ${SEED}, action ${log.length}, after:\n${log.slice(-15).join('\n')}`;
    await test.step(message, () => moves[name][2](tab, sight));
    for (const each of tabs) {
      await expect
        .poll(() => inspect(each), { message, intervals: [10] })
        .toEqual(expect.objectContaining(model.expected));
      const { open, level } = await inspect(each);
      if (open) expect(level, message).toBe(Number.parseInt(open, 10));
      if (open && name === 'reload') await each.final();
    }
  }
});
