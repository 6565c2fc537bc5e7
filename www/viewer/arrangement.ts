import type { Size } from '../core/rect.ts';
import { EFFECTS, type Effect, type View } from '../settings/index.ts';

export type Layout = 'side-by-side' | 'wipe' | 'single';

/** Between panes, in CSS pixels. */
export const GAP = 8;
/** A single row or column is the easiest to compare along, and is worth slightly smaller panes. */
const LINE_BONUS = 1.1;

export interface Arrangement {
  columns: number;
  /** The room for each pane, in CSS pixels. */
  room: Size;
  /** The views in each pane: one, or the two sides of a wipe. */
  panes: View[][];
}

export function labelOf(effect: Effect, view: View): string | undefined {
  return EFFECTS[effect].views.find((offered) => offered.view === view)?.label;
}

/** The grid in which the picture comes out largest. */
export function arrange(
  { layout, effect, view }: { layout: Layout; effect: Effect; view: View },
  picture: Size,
  stage: Size,
): Arrangement {
  const chosen = labelOf(effect, view) ? view : 'result';
  if (layout === 'single') return { columns: 1, room: stage, panes: [[chosen]] };
  if (layout === 'wipe') {
    const after = chosen === 'original' ? 'result' : chosen;
    return { columns: 1, room: stage, panes: [['original', after]] };
  }

  const views = EFFECTS[effect].panes;
  const grids = views.map((_, index) => {
    const columns = views.length - index;
    const rows = Math.ceil(views.length / columns);
    const room = {
      width: (stage.width + GAP) / columns - GAP,
      height: (stage.height + GAP) / rows - GAP,
    };
    const zoom = Math.min(room.width / picture.width, room.height / picture.height);
    const score = zoom * (rows === 1 || columns === 1 ? LINE_BONUS : 1);
    return { columns, room, score, hasSpare: columns * rows > views.length };
  });
  const { columns, room, hasSpare } = grids.reduce((a, b) => (b.score >= a.score ? b : a));
  if (!hasSpare) return { columns, room, panes: views.map((pane) => [pane]) };

  // A hole in the grid looks like a fault, and another view is of more use.
  const offered = EFFECTS[effect].views.map((entry) => entry.view);
  const spare = offered.find((other) => !views.includes(other));
  const filled = offered.filter((other) => other === spare || views.includes(other));
  return { columns, room, panes: filled.map((pane) => [pane]) };
}
