/** The order of work, lowest first. Fractions order the jobs of one kind. */
export const Priority = {
  draft: 0,
  /** Putting solved tiles on screen. */
  display: 1,
  opening: 2,
  sharpDraft: 3,
  thumbnail: 4,
  /** Putting solved tiles into a full-size picture. */
  assembly: 5,
  visibleTile: 6,
  exportTile: 7,
  hiddenTile: 8,
} as const;

/** Urgent jobs are short, and cut in on a worker's longer job instead of waiting for its end. */
export function isUrgent(priority: number): boolean {
  return priority < Priority.opening;
}
