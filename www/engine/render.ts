import { throwIfAborted, unlessAborted } from '../core/abort.ts';
import { SemisparseError } from '../core/error.ts';
import type { Samples } from '../core/picture.ts';
import type { Rect } from '../core/rect.ts';
import { pixels, squares } from '../core/rect.ts';
import type { ResolvedSettings, View } from '../settings/index.ts';
import { paste } from './patches.ts';
import { Priority } from './priority.ts';
import { Rendition } from './rendition.ts';
import type { Source } from './source.ts';

/** The side of the squares in which a picture is composed. */
const CELL = 512;

export interface RenderOptions {
  /** `'result'` if missing. */
  view?: View | undefined;
  /** If missing, the picture's own, and 16 for a high dynamic range. */
  bitDepth?: 8 | 16 | undefined;
  signal?: AbortSignal | undefined;
  /** Called with rising fractions, the last of which is 1. */
  onProgress?: ((fraction: number) => void) | undefined;
}

/** Assembles one view of the whole picture. */
export async function render(
  source: Source,
  settings: ResolvedSettings,
  { view = 'result', bitDepth = 8, signal, onProgress }: RenderOptions,
): Promise<Samples> {
  throwIfAborted(signal);
  const result = { ...source.bounds, data: allocate(source.bounds, bitDepth) };
  const finished = new AbortController();
  let uncomposed = pixels(result);
  let reported = 0;

  // The caller's callback runs inside the scheduler's. If it throws, only this render fails.
  let fail: (error: unknown) => void;
  const failed = new Promise<never>((_, reject) => {
    fail = reject;
  });
  const report = (): void => {
    const fraction = 1 - (rendition.workLeft + uncomposed) / work;
    if (fraction <= reported || finished.signal.aborted || signal?.aborted) return;
    reported = fraction;
    try {
      onProgress?.(fraction);
    } catch (error) {
      fail(error);
    }
  };

  const holder = { priority: () => Priority.exportTile, onProgress: report };
  const rendition = new Rendition(source, { settings, views: [view] }, holder);
  const work = rendition.workLeft + uncomposed;
  const composeCell = async (cell: Rect): Promise<void> => {
    const options = { priority: Priority.assembly, signal: finished.signal };
    for (const patch of await rendition.compose(cell, { to: 'picture', bitDepth }, options)) {
      paste(patch, result);
    }
    uncomposed -= pixels(cell);
    report();
  };

  try {
    const cells = Promise.all(squares(source.bounds, CELL).map(composeCell));
    await unlessAborted(Promise.race([failed, cells]), signal);
    return result.data;
  } finally {
    finished.abort();
    rendition.release();
  }
}

function allocate({ width, height }: Rect, bitDepth: 8 | 16): Samples {
  try {
    return new (bitDepth === 8 ? Uint8ClampedArray : Uint16Array)(width * height * 4);
  } catch (cause) {
    const message = `There is not enough memory for a result of ${width}×${height} pixels.`;
    throw new SemisparseError('too-large', message, { cause });
  }
}
