// Changes to a mask. `undefined` is the mask of a step that covers the whole photo.
import type { Shape } from '../../../edit/index.ts';
import type { MaskTool, ToolOptions } from '../../state/tools.ts';

export type Mask = readonly Shape[] | undefined;

/** Shapes that are listed, and removed, together: a run of strokes, or any other one. */
export interface Run {
  tool: MaskTool | 'skin';
  start: number;
  length: number;
}

const ALL: Shape = { kind: 'all' };

/** On a step without a mask, a part that adds selects only itself, and any other cuts into the whole. */
export function withShape(mask: Mask, shape: Shape): Mask {
  const isAdded = (shape.mode ?? 'add') === 'add';
  return [...(mask ?? (isAdded ? [] : [ALL])), shape];
}

/** With its last part goes the mask itself. */
export function without(mask: Mask, { start, length }: Run): Mask {
  const rest = mask?.toSpliced(start, length) ?? [];
  if (rest.every(({ kind }) => kind === 'all')) return undefined;
  return rest[0].mode === 'intersect' ? [ALL, ...rest] : rest;
}

export function canInvert(mask: Mask): boolean {
  return mask?.every(({ mode }) => mode !== 'intersect') ?? false;
}

/** What was added to nothing is taken from everything, and the other way round. */
export function inverted(mask: Mask = []): Mask {
  const swapped = mask.map(
    (shape): Shape => ({ ...shape, mode: shape.mode === 'subtract' ? 'add' : 'subtract' }),
  );
  return mask[0]?.kind === 'all' ? swapped.slice(1) : [ALL, ...swapped];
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
export function activeShapeIndex(mask: Mask = [], { maskTool, shape = -1 }: ToolOptions): number {
  if (maskTool === 'brush') return -1;
  return mask[shape]?.kind === maskTool
    ? shape
    : mask.findLastIndex(({ kind }) => kind === maskTool);
}
