// Random actions in up to two tabs, against a plain model of what the user should still have.
import { SITE } from '../support/fixtures.ts';
import { noise } from '../support/pictures.ts';
import { Driver, expect, flat, test } from './editor-driver.ts';
import { fitDisk, openTab, reload, setFull } from './editor-storage.ts';

const SEED = Number(process.env.SEED ?? 1);
const ACTIONS = 200;
const KEPT_ACTIONS = 50;

/** The gain of each photo by name, or `undefined` for a closed one. */
type Photos = Record<string, number | undefined>;

interface Action {
  before: Photos;
  after: Photos;
  /** A full disk or Clear all has come since, so a reload need not bring it back. */
  isFragile?: boolean;
}

class Model {
  photos: Photos = {};
  disk: Photos = {};
  unkept = new Set<string>();
  done: Action[] = [];
  undone: Action[] = [];
  isFull = false;

  get names() {
    return Object.keys(this.photos).filter((name) => this.photos[name] !== undefined);
  }

  get expected() {
    const keeping = (name: string) => (this.unkept.has(name) ? 'unsaved' : 'saved');
    return this.names.map((name) => `${name} ${this.photos[name]} ${keeping(name)}`);
  }

  set(changes: Photos) {
    Object.assign(this.photos, changes);
    for (const [name, gain] of Object.entries(changes)) {
      // A full disk can still delete.
      if (this.isFull && gain !== undefined) this.unkept.add(name);
      else this.disk[name] = gain;
    }
    if (this.isFull) this.endanger();
  }

  act(names: string[], gain: number | undefined) {
    const changed = names.filter((name) => this.photos[name] !== gain);
    if (changed.length === 0) return;
    const before = Object.fromEntries(changed.map((name) => [name, this.photos[name]]));
    const after = Object.fromEntries(changed.map((name) => [name, gain]));
    this.done.push({ before, after });
    this.undone = [];
    this.set(after);
  }

  turn(from: Action[], to: Action[], side: 'before' | 'after') {
    to.push(from.pop()!);
    this.set(to.at(-1)![side]);
  }

  endanger() {
    for (const action of [...this.done, ...this.undone]) action.isFragile = true;
  }

  makeRoom() {
    Object.assign(this, { isFull: false, disk: { ...this.photos }, unkept: new Set() });
  }

  /** The last tab has gone, and only the disk is left. */
  restart() {
    for (const name of this.names) this.photos[name] = this.disk[name];
    this.unkept.clear();
    this.done = this.done.filter(({ isFragile }) => !isFragile).slice(-KEPT_ACTIONS);
    if (this.undone.some(({ isFragile }) => isFragile)) this.undone = [];
  }
}

/** What a tab has, once it shows a photo. Opening each through the filmstrip would take minutes. */
function inspect({ element }: Driver) {
  return element.evaluate(({ workspace }: any) => {
    const { current, opening } = workspace?.loader ?? {};
    const { entries = [] } = workspace?.album ?? {};
    const describe = (entry: any) => `${entry.name} ${entry.shown.settings.gain} ${entry.saveStatus}`;
    const isReady = workspace && !opening && (current || entries.length === 0);
    return { open: current?.name as string, photos: isReady && entries.map(describe) };
  });
}

test(`${ACTIONS} random actions lose nothing`, async ({ context, page, host }) => {
  test.setTimeout(600_000);
  let draws = 0;
  const pick = <Item>(items: Item[]) =>
    items[Math.floor(Math.abs(noise(SEED, draws++)) * 1e6) % items.length];
  await fitDisk(context);
  // Each photo that opens starts its workers anew.
  await context.addInitScript(
    `Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 })`,
  );
  await page.goto((await host(SITE)).url);
  const tabs = [new Driver(page)];
  const model = new Model();
  const some = () => model.names.length > 0;
  const many = () => model.names.length > 1;

  type Move = [
    weight: number,
    may: () => boolean,
    run: (tab: Driver, open: string) => Promise<void>,
  ];
  const moves: Record<string, Move> = {
    open: [
      4,
      () => model.names.length < 5,
      async (tab) => {
        const level = Object.keys(model.photos).length + 1;
        await tab.drop([[`${level}.png`, flat(level)]]);
        model.set({ [`${level}.png`]: 2 });
      },
    ],
    show: [2, many, (tab) => tab.page.keyboard.press(pick(['[', ']']))],
    edit: [
      7,
      some,
      async (tab, open) => {
        const gain = pick([0.5, 1, 3, 4, 5, 6, 7, 8]);
        await tab.type('Detail gain', String(gain));
        await tab.field('Detail gain').blur();
        model.act([open], gain);
      },
    ],
    applyToAll: [
      1,
      many,
      async (tab, open) => {
        await tab.button('Apply to all').dispatchEvent('click');
        model.act(model.names, model.photos[open]);
      },
    ],
    close: [
      3,
      some,
      async (tab, open) => {
        await tab.button('Close photo').dispatchEvent('click');
        model.act([open], undefined);
      },
    ],
    clear: [
      1,
      many,
      async (tab) => {
        await tab.button('Clear all').dispatchEvent('click');
        model.act(model.names, undefined);
        model.endanger();
      },
    ],
    undo: [
      8,
      () => model.done.length > 0,
      async (tab) => {
        await tab.page.keyboard.press('Control+z');
        model.turn(model.done, model.undone, 'before');
      },
    ],
    redo: [
      6,
      () => model.undone.length > 0,
      async (tab) => {
        await tab.page.keyboard.press('Control+y');
        model.turn(model.undone, model.done, 'after');
      },
    ],
    reload: [
      2,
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
    const lots = Object.entries(moves).flatMap(([name, [weight, may]]) =>
      Array<string>(may() ? weight : 0).fill(name),
    );
    const [name, tab] = [pick(lots), pick(tabs)];
    const { open } = await inspect(tab);
    untried.delete(name);
    log.push(`${name} in tab ${tabs.indexOf(tab)} on ${open}`);
    await moves[name][2](tab, open);
    const message = `Seed ${SEED}, action ${log.length}, after:\n${log.slice(-15).join('\n')}`;
    for (const each of tabs) {
      // A page that has just loaded has nothing either, so it must also be listening.
      await each.page.waitForFunction(`document.querySelector('semi-sparse-editor').workspace`);
      await expect
        .poll(async () => (await inspect(each)).photos, { message, intervals: [10] })
        .toEqual(model.expected);
      const { open: shown } = await inspect(each);
      if (name !== 'reload' || !shown) continue;
      await each.final();
      expect((await each.measure(each.pane('result'))).left).toBe(Number.parseInt(shown, 10));
      await expect(each.field('Detail gain')).toHaveValue(String(model.photos[shown]));
    }
  }
});
