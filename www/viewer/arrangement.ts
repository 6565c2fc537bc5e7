import type { Size } from '../core/rect.ts';
import { DETAIL, ORIGINAL, type View } from '../settings/index.ts';

export type Layout = 'side-by-side' | 'wipe' | 'single';

/** Between panes, in CSS pixels. */
export const GAP = 8;
/** How many small panes fit along the edge of a result that leads. */
export const STRIP_PANES = 3;
/** A single row or column is the easiest to compare along, and is worth slightly smaller panes. */
const LINE_BONUS = 1.1;
/** On a smaller stage, or with more panes, equal shares would leave the result too small to judge. */
const LEAST_FOR_GRID: Size = { width: 520, height: 300 };
const MOST_IN_GRID = 3;
const REDUCED_ZOOM = 0.3;

/** `'compared'` is the base under other steps, to compare with. */
export type PaneView = View | 'compared';

/** The views that can be shown, and those of them to show side by side. */
export interface Offer {
  views: readonly { view: PaneView; label: string }[];
  panes: readonly PaneView[];
}

export interface Choice {
  layout: Layout;
  offer: Offer;
  /** That of the single and wipe layouts. */
  view: View;
  /** The view that takes the result's place, where one pane is larger than the others. */
  leading: PaneView;
}

export interface Arrangement {
  columns: number;
  /** Where the other panes go when the last one leads. They show the same area, reduced. */
  strip?: 'beside' | 'below';
  /** The room for each full-size pane, in CSS pixels. */
  room: Size;
  /** The views in each pane: one, or the two sides of a wipe. */
  panes: PaneView[][];
}

export const COMPARISON: Offer = {
  views: [
    ORIGINAL,
    { view: 'compared', label: 'L0 smoothing' },
    { view: 'base', label: 'Semi-sparse' },
  ],
  panes: ['compared', 'base'],
};

/**
 * The factor on the contrast of a view on screen. Detail is a few levels deep, and the further it
 * is reduced the more of it is averaged away. `zoom` is screen pixels for each of the picture's.
 */
export function amplification(offer: Offer, view: PaneView, zoom: number): number {
  // Other views of what a step removes, such as Noise, are made with a gain of their own.
  if (labelOf(offer, view) !== DETAIL.label) return 1;
  return zoom < REDUCED_ZOOM ? 8 : 4;
}

export function labelOf({ views }: Offer, view: PaneView): string | undefined {
  return views.find((offered) => offered.view === view)?.label;
}

/** The arrangement in which the picture comes out largest. */
export function arrange(
  { layout, offer, view, leading }: Choice,
  picture: Size,
  stage: Size,
): Arrangement {
  const chosen = labelOf(offer, view) ? view : 'result';
  if (layout === 'single') return { columns: 1, room: stage, panes: [[chosen]] };
  if (layout === 'wipe') {
    const after = chosen === 'original' ? 'result' : chosen;
    return { columns: 1, room: stage, panes: [['original', after]] };
  }
  const isCramped = stage.width < LEAST_FOR_GRID.width || stage.height < LEAST_FOR_GRID.height;
  const count = offer.panes.length;
  const leads = count > 1 && offer.panes.includes('result') && (isCramped || count > MOST_IN_GRID);
  return leads ? withStrip(offer, leading, picture, stage) : grid(offer, picture, stage);
}

function grid(offer: Offer, picture: Size, stage: Size): Arrangement {
  const count = offer.panes.length;
  const grids = Array.from({ length: count }, (_, index) => {
    const columns = count - index;
    const rows = Math.ceil(count / columns);
    const room = {
      width: (stage.width + GAP) / columns - GAP,
      height: (stage.height + GAP) / rows - GAP,
    };
    const score = zoomIn(room, picture) * (rows === 1 || columns === 1 ? LINE_BONUS : 1);
    return { columns, room, score, places: columns * rows };
  });
  const whole = grids.filter(({ places }) => places <= offer.views.length);
  const { columns, room, places } = whole.reduce((a, b) => (b.score >= a.score ? b : a));
  return { columns, room, panes: fill(offer, places) };
}

function withStrip(offer: Offer, leading: PaneView, picture: Size, stage: Size): Arrangement {
  const share = (length: number): number => ((length - GAP) * STRIP_PANES) / (STRIP_PANES + 1);
  const beside = { ...stage, width: share(stage.width) };
  const below = { ...stage, height: share(stage.height) };
  const panes = fill(offer, STRIP_PANES + 1);
  const index = panes.findIndex(([view]) => view === leading);
  if (index >= 0) panes.splice(index, 1, ...panes.splice(-1, 1, [leading]));
  return zoomIn(beside, picture) >= zoomIn(below, picture)
    ? { columns: 1, strip: 'beside', room: beside, panes }
    : { columns: 1, strip: 'below', room: below, panes };
}

/** The effect's panes, and others of its views in any spare places: a hole looks like a fault. */
function fill(offer: Offer, places: number): PaneView[][] {
  const { panes, views } = offer;
  const offered = views.map(({ view }) => view);
  const spare = offered.filter((view) => !panes.includes(view)).slice(0, places - panes.length);
  return offered.filter((view) => [...panes, ...spare].includes(view)).map((view) => [view]);
}

function zoomIn(room: Size, picture: Size): number {
  return Math.min(room.width / picture.width, room.height / picture.height);
}
