// Runs in the page: the engine and a viewer without the editor around them, as `window.rig`.
import { apply } from '../../www/api/apply.ts';
import { init } from '../../www/api/init.ts';
import { smooth } from '../../www/api/smooth.ts';
import type { Picture } from '../../www/core/picture.ts';
import { pixels } from '../../www/core/rect.ts';
import { resolveEdit } from '../../www/edit/index.ts';
import { Photo } from '../../www/engine/photo.ts';
import { Preview } from '../../www/engine/preview/preview.ts';
import { yieldToEventLoop } from '../../www/engine/workers/event-loop.ts';
import type { Instruction, JobInput, JobName } from '../../www/engine/workers/jobs.ts';
import { resolveSettings, type Settings, type View } from '../../www/settings/index.ts';
import '../../www/viewer/viewer.ts';

const viewer = document.querySelector(
  'semi-sparse-viewer',
) as HTMLElementTagNameMap['semi-sparse-viewer'];

/** What the viewer has said, in order. */
const events: { type: string; stage?: string; fraction?: number; error?: Error }[] = [];
for (const type of ['render', 'progress', 'failure']) {
  viewer.addEventListener(type, (event) => events.push({ type, ...(event as CustomEvent).detail }));
}

/** The workers that are running, the patches they were given to solve, and the jobs they hold or gave up. */
const workers = {
  alive: new Set<Worker>(),
  started: 0,
  dropped: 0,
  held: 0,
  solved: { draft: 0, final: 0 },
  /** How many of each job were sent, and their `solvedPixels`, `drawnPixels` and `shapes`. */
  sent: {} as Record<string, number>,
  onSend(_job: JobName, _input: unknown[]) {},
};

function count(job: JobName, input: unknown[]): void {
  const add = (name: string, amount: number): void => {
    workers.sent[name] = (workers.sent[name] ?? 0) + amount;
  };
  workers.held++;
  workers.onSend(job, input);
  add(job, 1);
  if (job === 'solve') {
    const [{ read }, , , quality] = input as JobInput<'solve'>;
    workers.solved[quality]++;
    add('solvedPixels', pixels(read));
  } else if (job === 'compose' || job === 'snapshot') {
    const [{ patch, passes }] = input as JobInput<'snapshot'>;
    add('drawnPixels', pixels(patch) * passes.filter(({ layers }) => layers.length > 0).length);
  } else if (job === 'drawMask') {
    add('shapes', (input as JobInput<'drawMask'>)[0].shapes.length);
  }
}

globalThis.Worker = class extends Worker {
  constructor(url: string | URL, options?: WorkerOptions) {
    super(url, options);
    workers.alive.add(this);
    workers.started++;
    this.addEventListener('message', ({ data }) => {
      if (data?.type === 'dropped') workers.dropped++;
      if (['done', 'dropped', 'refused'].includes(data?.type)) workers.held--;
    });
  }
  override postMessage(
    instruction: Instruction,
    transfer?: Transferable[] | StructuredSerializeOptions,
  ) {
    if (instruction?.type === 'run') count(instruction.job, instruction.input);
    super.postMessage(instruction, transfer as Transferable[]);
  }
  override terminate() {
    workers.alive.delete(this);
    super.terminate();
  }
};

/** Discs with sharp rims on a slope, under ripples and grain: something to do at every scale. */
function generate(width: number, height: number, alpha = 255): Picture {
  const data = new Uint8ClampedArray(width * height * 4);
  const period = Math.max(width, height) / 5;
  const across = Float32Array.from({ length: width }, (_, x) => ((x / period) % 1) - 0.5);
  const ripple = Float32Array.from({ length: width + height }, (_, x) => 5 * Math.sin(x / 9));
  let seed = 1;
  for (let y = 0, i = 0; y < height; y++) {
    const down = ((y / period) % 1) - 0.5;
    for (let x = 0; x < width; x++, i += 4) {
      seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
      const disc = across[x] ** 2 + down ** 2 < 0.1 ? 80 : 0;
      const level = 50 + disc + ripple[x + y] + seed / 2 ** 28;
      data[i] = level + (60 * x) / width;
      data[i + 1] = level + 20;
      data[i + 2] = level + (60 * y) / height;
      data[i + 3] = alpha;
    }
  }
  return { width, height, data };
}

/** Resolves when the viewer next shows something new; with a `stage`, something at that stage. */
function rendered(stage?: 'draft' | 'final'): Promise<string> {
  return new Promise((resolve) => {
    viewer.addEventListener('render', function listen(event) {
      const shown = (event as CustomEvent).detail.stage;
      if (stage && shown !== stage) return;
      viewer.removeEventListener('render', listen);
      resolve(shown);
    });
  });
}

/** The work that was sent to the workers while `action` ran, and until they were idle again. */
async function workOf(action: () => Promise<unknown>): Promise<Record<string, number>> {
  workers.sent = {};
  await action();
  while (!(await isIdle())) await new Promise((resolve) => setTimeout(resolve, 20));
  return workers.sent;
}

/** Whether no worker has a job, and none follows from what the page is doing. */
async function isIdle(): Promise<boolean> {
  for (let turn = 0; turn < 20 && workers.held === 0; turn++) await yieldToEventLoop();
  return workers.held === 0;
}

/** Unless `settings` says otherwise, the grain of a generated picture goes to the detail. */
function set(settings: Settings): void {
  viewer.steps = [resolveSettings({ alpha: 0.1, lambda: 0.005, ...settings })];
}

function close(): void {
  viewer.photo?.close();
  viewer.photo = undefined;
}

async function open(picture: Picture, settings: Settings = {}): Promise<Photo> {
  const photo = await Photo.open(picture);
  close();
  viewer.photo = photo;
  set(settings);
  await viewer.updateComplete;
  return photo;
}

/** What is on a pane's canvas. */
function shown(view: string): ImageData {
  const canvas = viewer.renderRoot.querySelector(`[data-view="${view}"]`) as HTMLCanvasElement;
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  return context.getImageData(0, 0, canvas.width, canvas.height);
}

/** `picture` averaged by area to a smaller size, written plainly as a check on the kernel. */
function reduce(picture: Picture, width: number, height: number): Picture {
  const data = new Float32Array(width * height * 4);
  const [stepX, stepY] = [picture.width / width, picture.height / height];
  const share = (pixel: number, cell: number, step: number) =>
    (Math.min(pixel + 1, (cell + 1) * step) - Math.max(pixel, cell * step)) / step;
  for (let y = 0; y < height; y++) {
    for (let v = Math.floor(y * stepY); v < Math.min(picture.height, (y + 1) * stepY); v++) {
      for (let x = 0; x < width; x++) {
        for (let u = Math.floor(x * stepX); u < Math.min(picture.width, (x + 1) * stepX); u++) {
          const weight = share(u, x, stepX) * share(v, y, stepY);
          for (let c = 0; c < 4; c++) {
            data[(y * width + x) * 4 + c] += weight * picture.data[(v * picture.width + u) * 4 + c];
          }
        }
      }
    }
  }
  return { width, height, data };
}

/** In decibels, over the colours of `part` and the same pixels of `whole` from (left, top). */
function psnr(part: Picture, whole: Picture, left = 0, top = 0): number {
  let sum = 0;
  for (let y = 0; y < part.height; y++) {
    for (let i = 0; i < part.width * 4; i++) {
      const other = whole.data[((y + top) * whole.width + left) * 4 + i];
      if (i % 4 < 3) sum += (part.data[y * part.width * 4 + i] - other) ** 2;
    }
  }
  return 10 * Math.log10((255 ** 2 * part.width * part.height * 3) / sum);
}

/** How close a pane that shows the whole picture is to the export of its view. */
async function likeness(view: View): Promise<number> {
  const pane = shown(view);
  const { photo, steps } = viewer;
  if (!photo || !steps) throw new Error('No photo is open.');
  const picture = await photo.render({ steps }, { view, bitDepth: 8 });
  return psnr(pane, reduce(picture, pane.width, pane.height));
}

const api = { apply, init, smooth, Photo, Preview, resolveEdit, resolveSettings };
const actions = { generate, open, close, set, rendered, isIdle, workOf };
const rig = { ...api, ...actions, viewer, events, workers, shown, reduce, psnr, likeness };
Object.assign(globalThis, { rig });

export type Rig = typeof rig;
