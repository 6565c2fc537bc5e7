// The half of the page benchmark that runs in the page. Times are in milliseconds.

import type { Rig } from '../tests/browser/engine-page.ts';
import { decode } from '../www/api/decode.ts';
import { encode } from '../www/api/encode.ts';
import type { PicturePoint, ResolvedStep, Shape } from '../www/edit/index.ts';
import type { ResolvedSettings } from '../www/settings/index.ts';
import { median } from './tables.js';
import '../tests/browser/engine-page.ts';

declare const rig: Rig;

const DRAG_STEPS = 15;

const longTasks: PerformanceEntry[] = [];
new PerformanceObserver((list) => longTasks.push(...list.getEntries())).observe({
  type: 'longtask',
});

function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 100));
}

async function time(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The longest task during `work`. Browsers report none under 50 ms, so 0 stands for those. */
async function longestTask(work: () => Promise<unknown>): Promise<number> {
  await pause();
  const start = performance.now();
  await work();
  await pause();
  const during = longTasks.filter(({ startTime }) => startTime >= start);
  return Math.max(0, ...during.map(({ duration }) => duration));
}

async function smoothCall(): Promise<number> {
  await rig.init();
  const { data } = rig.generate(768, 512);
  const { alpha, lambda, kappa } = rig.resolveSettings({}) as Required<ResolvedSettings>;
  const times: number[] = [];
  for (let run = 0; run < 7; run++) {
    times.push(await time(() => rig.smooth(data, 768, 512, alpha, lambda, kappa)));
  }
  return median(times);
}

/** One `apply`, on workers that are already running and warm. */
async function applyCall(width: number, height: number): Promise<number> {
  const [warm, picture] = [rig.generate(2000, 1000), rig.generate(width, height)];
  await rig.apply(warm);
  return time(() => rig.apply(picture));
}

/** The times to open a file, apply the default effect and save, with nothing yet loaded. */
async function trip(): Promise<number[]> {
  const file = await (await fetch('photo.jpg')).blob();
  const start = performance.now();
  const picture = await decode(file);
  const opened = performance.now();
  const result = await rig.apply(picture);
  const applied = performance.now();
  return [opened - start, applied - opened, await time(() => encode(result, { format: 'jpeg' }))];
}

/** The time from each move of a slider to its picture. */
async function drag(settings: (step: number) => object): Promise<number[]> {
  const times: number[] = [];
  rig.viewer.dragging = true;
  for (let step = 1; step <= DRAG_STEPS; step++) {
    times.push(await time(() => Promise.all([rig.rendered(), rig.set(settings(step))])));
  }
  rig.viewer.dragging = false;
  if (rig.viewer.getAttribute('stage') !== 'final') await rig.rendered('final');
  return times;
}

/** Drags the exposure, and then the shadows. */
async function develop(width: number, height: number): Promise<number[]> {
  await rig.open(rig.generate(width, height), { effect: 'develop' });
  await rig.rendered('final');
  const slide = async (key: string): Promise<number> =>
    median(await drag((step) => ({ effect: 'develop', [key]: step / DRAG_STEPS })));
  return [await slide('exposure'), await slide('shadows')];
}

/** Opens a photo, drags λ, lets the preview become final, drags the gain, and saves a JPEG. */
async function edit(width: number, height: number) {
  const picture = rig.generate(width, height);

  let [firstDraft, drafts, gains] = [0, [0], [0]];
  const opening = await longestTask(async () => {
    firstDraft = await time(() => Promise.all([rig.rendered(), rig.open(picture)]));
  });
  const lambda = (step: number): number => 0.002 + step * 0.0002;
  const dragging = await longestTask(async () => {
    drafts = await drag((step) => ({ lambda: lambda(step) }));
    gains = await drag((step) => ({ lambda: lambda(DRAG_STEPS), gain: 2 + step / 10 }));
  });
  const saving = await longestTask(async () => {
    const { photo, steps } = rig.viewer;
    if (photo && steps) await encode(await photo.render({ steps }), { format: 'jpeg' });
  });
  return {
    firstDraft,
    slowestDraft: Math.max(...drafts),
    draft: median(drafts),
    gain: median(gains),
    longestTask: { opening, dragging, saving },
  };
}

/** The most that a photo can ask for: 16 bits, three layers and the third order. */
async function strain(width: number, height: number): Promise<number> {
  const data = new Uint16Array(rig.generate(width, height).data).map((sample) => sample * 257);
  const settings = rig.resolveSettings({ effect: 'multiscale', order: 3 });
  return longestTask(async () => {
    const photo = await rig.open({ width, height, data }, settings);
    await rig.rendered('final');
    await photo.render({ steps: [settings] });
  });
}

/** Three steps that each solve all three colours. Paints on the last, and saves. */
async function retouch(width: number, height: number) {
  const photo = await rig.Photo.open(rig.generate(width, height));
  const size = { width: 1200, height: Math.round((1200 * height) / width) };
  const viewport = { size, visible: { x: 0, y: 0, ...size } };
  let onChange = (): void => {};
  const listener = { onChange: () => onChange(), onCover() {}, onFailure: reportError };
  const preview = new rig.Preview(photo.original, 'srgb', listener);
  const until = (isDone: () => boolean): Promise<void> =>
    new Promise((resolve) => {
      onChange = (): void => void (isDone() && resolve());
    });

  const { steps } = rig.resolveEdit({
    steps: [
      { effect: 'smooth', keep: 0.8 },
      { effect: 'smooth', keep: 0.5 },
      { luminanceOnly: false },
    ],
  });
  const mask: Shape[] = [];
  const show = (): ResolvedStep[] => {
    const painted = [steps[0], steps[1], { ...steps[2], mask: [...mask] }];
    preview.show({ steps: painted, selected: 2, views: ['result'], viewport, dragging: false });
    return painted;
  };
  const isFinished = (): boolean => preview.mosaic.isFinal && preview.progress === 1;
  show();
  await until(isFinished);

  const strokes: number[] = [];
  for (let count = 1; count <= DRAG_STEPS; count++) {
    const along = (at: number): PicturePoint => [
      0.3 + at / 300,
      count / 16 + 0.02 * Math.sin(at / 9),
    ];
    mask.push({
      kind: 'brush',
      points: Array.from({ length: 60 }, (_, at) => along(at)),
      radius: 0.02,
    });
    strokes.push(await time(() => Promise.all([until(() => true), show()])));
    if (!isFinished()) await until(isFinished);
  }
  await encode(await photo.render({ steps: show() }), { format: 'jpeg' });
  return median(strokes);
}

async function browse(count: number): Promise<void> {
  for (let index = 0; index < count; index++) {
    await rig.open(rig.generate(200, 150));
    await rig.rendered('final');
  }
  rig.events.length = 0;
}

const probe = {
  trip,
  smoothCall,
  applyCall,
  edit,
  develop,
  strain,
  retouch,
  browse,
  close: rig.close,
};
Object.assign(globalThis, { probe });

export type Probe = typeof probe;
