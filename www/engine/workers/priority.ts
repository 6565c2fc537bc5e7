/** The order of work, lowest first. Fractions order the jobs of one kind. */
export const Priority = {
  draft: 0,
  linePlot: 1,
  /** Putting solved tiles on screen. */
  display: 2,
  opening: 3,
  sharpDraft: 4,
  thumbnail: 5,
  /** Putting solved tiles into a full-size picture. */
  assembly: 6,
  visibleTile: 7,
  exportTile: 8,
  hiddenTile: 9,
  /** A tile that is still held, though its view has moved on. */
  unwatched: 10,
} as const;

/** Urgent jobs are short, and cut in on a worker's longer job instead of waiting for its end. */
export function isUrgent(priority: number): boolean {
  return priority < Priority.opening;
}

/** The first of the items with the lowest rank. */
export function least<Item>(
  items: readonly Item[],
  rankOf: (item: Item) => number,
): Item | undefined {
  let best: Item | undefined;
  let lowest = Number.POSITIVE_INFINITY;
  for (const item of items) {
    const rank = rankOf(item);
    if (!best || rank < lowest) [best, lowest] = [item, rank];
  }
  return best;
}
