import { pixelCount } from '../core/checks.ts';
import type { ResolvedEdit } from './types.ts';

/** The edit with a result no larger than `longSide`, nor than its own frame makes it. */
export function limited(edit: ResolvedEdit, longSide: number | undefined): ResolvedEdit {
  if (longSide === undefined) return edit;
  pixelCount(longSide, 'longSide');
  const { frame } = edit;
  return {
    ...edit,
    frame: { ...frame, longSide: Math.min(longSide, frame?.longSide ?? longSide) },
  };
}
