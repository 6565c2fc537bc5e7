// Changes to a mask. `undefined` is the mask of a step that covers the whole photo.
import type { Shape } from '../../../edit/index.ts';
import type { MaskTool, ToolOptions } from '../../state/tools.ts';

export type Mask = readonly Shape[] | undefined;

/** Shapes that are listed, and removed, together: a run of strokes, or any other one. */
export interface Run {
  tool: MaskTool;
  start: number;
  length: number;
}

const ALL: Shape = { kind: 'all' };

export function withShape(mask: Mask, shape: Shape): Mask {
  return settle([...(mask ?? []), shape]);
}

export function without(mask: Mask, { start, length }: Run): Mask {
  return settle(mask?.toSpliced(start, length) ?? []);
}

export function canInvert(mask: Mask): boolean {
  return mask?.every(({ mode }) => mode !== 'intersect') ?? false;
}

/** What was added to nothing is taken from everything, and the other way round. */
export function inverted(mask: Mask = []): Mask {
  const swapped = mask.map(
    (shape): Shape => ({ ...shape, mode: shape.mode === 'subtract' ? 'add' : 'subtract' }),
  );
  return mask[0]?.kind === 'all' ? settle(swapped.slice(1)) : [ALL, ...swapped];
}

/** A mask that does not begin by adding would stay empty, so it begins with the whole photo. */
function settle(shapes: readonly Shape[]): Mask {
  if (shapes.every(({ kind }) => kind === 'all')) return undefined;
  return (shapes[0].mode ?? 'add') === 'add' ? shapes : [ALL, ...shapes];
}

export function runsOf(mask: Mask = []): Run[] {
  const runs: Run[] = [];
  for (const [start, { kind, mode }] of mask.entries()) {
    if (kind === 'all') continue;
    const tool = kind === 'brush' && mode === 'subtract' ? 'eraser' : kind;
    const last = runs.at(-1);
    if (kind === 'brush' && last?.tool === tool && last.start + last.length === start)
      last.length++;
    else runs.push({ tool, start, length: 1 });
  }
  return runs;
}

/** The place of the shape that the tool adjusts: the one chosen, or else its last. -1 if none. */
export function shapeInHand(mask: Mask = [], { maskTool, shape = -1 }: ToolOptions): number {
  if (maskTool === 'brush') return -1;
  return mask[shape]?.kind === maskTool
    ? shape
    : mask.findLastIndex(({ kind }) => kind === maskTool);
}
