import { throwIfAborted, unlessAborted } from '../../core/abort.ts';
import { bitDepthOf } from '../../core/picture.ts';
import { pixels, type Rect, squares } from '../../core/rect.ts';
import { cropRect, type ResolvedEdit, Straightening } from '../../edit/index.ts';
import type { View } from '../../settings/index.ts';
import type { Original } from '../graph/original.ts';
import { allocate, paste } from '../graph/patches.ts';
import { RenderPlan } from '../graph/render-plan.ts';
import { timeSlice } from '../workers/event-loop.ts';
import type { Patch } from '../workers/kernel.ts';
import { Priority } from '../workers/priority.ts';
import { reductionOf, reframe } from './reframe.ts';

/** The side of the squares in which a picture is composed. */
const CELL = 512;

export interface RenderOptions {
  /** `'result'` if missing. */
  view?: View | undefined;
  /** The step that a view other than the original and the result is of. The last, if missing. */
  selected?: number | undefined;
  /** If missing, the picture's own; and 16 for a high dynamic range that a step has ended. */
  bitDepth?: 8 | 16 | undefined;
  signal?: AbortSignal | undefined;
  /** Called with rising fractions, the last of which is 1. */
  onProgress?: ((fraction: number) => void) | undefined;
}

/** Assembles one view of an edit, in its frame. */
export async function render(
  original: Original,
  { steps, frame = {} }: ResolvedEdit,
  { view = 'result', selected = steps.length - 1, signal, onProgress, ...options }: RenderOptions,
): Promise<Patch> {
  throwIfAborted(signal);
  const { source, run, scene } = original;
  const reduction = reductionOf(frame, scene);
  const crop = new Straightening(scene, frame.angle).read(cropRect(frame, scene), reduction);
  const isResampled = reduction > 1 || Boolean(frame.angle);
  const isReframed = isResampled || Boolean(frame.turn || frame.flip);
  const finished = new AbortController();
  let undone = pixels(crop) * (isReframed ? 2 : 1);
  let reported = 0;

  // The caller's callback runs inside the scheduler's. If it throws, only this render fails.
  let fail: (error: unknown) => void;
  const failed = new Promise<never>((_, reject) => {
    fail = reject;
  });
  const report = (fraction: number): void => {
    if (fraction <= reported || finished.signal.aborted || signal?.aborted) return;
    reported = fraction;
    try {
      onProgress?.(fraction);
    } catch (error) {
      fail(error);
    }
  };
  // Rounding must not announce the end.
  const advance = (done = 0): void => {
    undone -= done;
    report(Math.min(0.999, 1 - (plan.workLeft + undone) / work));
  };

  const plan = new RenderPlan(
    original.graph(steps),
    { steps, selected, views: [view] },
    // From the top down, so that only a few rows of tiles are in memory at a time.
    {
      priority: ({ rect }) => Priority.exportTile + rect.y / scene.height,
      onProgress: () => advance(),
      once: crop,
    },
  );
  const work = plan.workLeft + undone;
  const ownDepth = bitDepthOf(source.patch.data);
  const isLinear = view === 'result' && plan.keepsRange;
  const { bitDepth = ownDepth === 32 && !isLinear ? 16 : ownDepth } = options;

  const assemble = async (): Promise<Patch> => {
    // What is yet to be resampled is rounded only once.
    const depth = bitDepth === 8 && isResampled ? 16 : bitDepth;
    const dither = ownDepth > 8 || plan.needsDither;
    const output = depth === 8 ? { dither } : { bitDepth: depth };
    const cropped = allocate(crop, depth);
    const jobOptions = { priority: Priority.assembly, signal: finished.signal };
    const composeCell = async (cell: Rect): Promise<void> => {
      await timeSlice();
      const [patch] = await plan.compose(cell, output, jobOptions);
      paste(patch, cropped);
      advance(pixels(cell));
    };
    await Promise.all(squares(crop, CELL).map(composeCell));
    const result = isReframed
      ? await reframe(cropped, scene, frame, {
          run,
          colour: scene.hdr ? undefined : original.colour,
          bitDepth,
          dither,
          signal: finished.signal,
          onAdvance: (share) => advance(share * pixels(crop)),
        })
      : cropped;
    report(1);
    return result;
  };

  try {
    return await unlessAborted(Promise.race([failed, assemble()]), signal);
  } finally {
    finished.abort();
    plan.release();
  }
}
