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
