/** A moment, as text that sorts by time. No two are equal, in one tab or across several. */
export type Stamp = string;

let latest = 0;

export function newStamp(): Stamp {
  latest = Math.max(Date.now(), latest + 1);
  return `${latest}-${Math.random().toString(36).slice(2)}`;
}

/** Makes all new stamps later than this one, even if the clock has been put back since. */
export function advancePast(stamp: Stamp): void {
  latest = Math.max(latest, Number.parseInt(stamp, 10) || 0);
}
