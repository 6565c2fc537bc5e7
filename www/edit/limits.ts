import { SemisparseError } from '../core/error.ts';

/** The most that one edit may hold, over all of its steps. */
export const LIMITS = { steps: 12, shapes: 2000, points: 100_000 } as const;

/** Refuses an edit that is past a limit. It looks only at lengths, so it may come before any check. */
export function checkEditSize(edit: unknown): void {
  const totals = { steps: 0, shapes: 0, points: 0 };
  const count = (what: keyof typeof LIMITS, items: unknown[], path: string): unknown[] => {
    totals[what] += items.length;
    if (totals[what] <= LIMITS[what]) return items;
    const message = `${path} makes ${totals[what]} ${what}, but an edit may have ${LIMITS[what]}.`;
    throw new SemisparseError('invalid-settings', message);
  };

  for (const [index, step] of count('steps', listIn(edit, 'steps'), 'steps').entries()) {
    const path = `steps[${index}].mask`;
    for (const [at, shape] of count('shapes', listIn(step, 'mask'), path).entries()) {
      const longer = listIn(shape, 'pressures').length > LIMITS.points ? 'pressures' : 'points';
      count('points', listIn(shape, longer), `${path}[${at}].${longer}`);
    }
  }
}

function listIn(parent: unknown, name: string): unknown[] {
  const field = (parent as Record<string, unknown> | null | undefined)?.[name];
  return Array.isArray(field) ? field : [];
}
