import { contains, overlaps, type Rect } from '../../core/rect.ts';
import type { Straightening } from '../../edit/index.ts';
import type { EditView } from '../workers/kernel.ts';

/** A part of the picture, ready to be drawn. */
export interface Piece {
  /** Names its place and what it shows there. */
  id: string;
  /** Names the whole picture, under the steps and in the views that it was last found true for. */
  content: string;
  /** Where it lies in the full-size picture. */
  area: Rect;
  /** What has been done to that picture. A draft is straightened only as it is drawn. */
  straightening?: Straightening;
  /** Its own pixels for each of the picture's, along a side. */
  sharpness: number;
  isDraft: boolean;
  images: Map<EditView, ImageBitmap>;
}

/** What the view needs in order to be final. */
export interface Goal {
  content: string;
  area: Rect;
  cells: readonly { id: string }[];
}

/** The best that there is to show so far: drafts, and final cells that gradually cover them. */
export class Mosaic {
  readonly #whole: Rect;
  /** All of the same content. */
  #pieces: Piece[] = [];
  /** A draft of the whole picture, even an outdated one, so that a pan never uncovers a hole. */
  #backdrop: Piece | undefined;
  #goal: Goal | undefined;

  constructor(whole: Rect) {
    this.#whole = whole;
  }

  get isFinal(): boolean {
    return this.#goal !== undefined && this.missing(this.#goal.cells).length === 0;
  }

  /** In the order in which to draw them. */
  get pieces(): readonly Piece[] {
    const backdrop = this.#backdrop;
    const showsThrough = backdrop && !this.#pieces.includes(backdrop) && !this.isFinal;
    return showsThrough ? [backdrop, ...this.#pieces] : this.#pieces;
  }

  hasBackdrop(content: string): boolean {
    return this.#backdrop?.content === content;
  }

  missing<Named extends { id: string }>(parts: readonly Named[]): Named[] {
    const present = new Set(this.#pieces.map(({ id }) => id));
    return parts.filter(({ id }) => !present.has(id));
  }

  setGoal(goal: Goal): void {
    this.#goal = goal;
    this.#keep(this.#pieces, this.#backdrop);
  }

  /**
   * Adds pieces that were made for a goal, which may be an earlier one. Of other content, only the
   * cells that are the same in this one stay.
   *
   * @param covers Whether, with those cells, the pieces fill the view. The first of new content must.
   */
  add({ content, cells }: Goal, added: readonly Piece[], covers: boolean): void {
    if (this.isFinal && content !== this.#goal?.content) {
      // The steps went back to those on screen before these pieces were ready.
      this.#keep(this.#pieces, this.#backdrop, added);
      return;
    }
    const fresh = this.missing(added);
    const unchanged = new Set(cells.map(({ id }) => id));
    for (const old of this.#pieces) if (unchanged.has(old.id)) old.content = content;
    const isReplaced = (old: Piece): boolean => covers && fresh.some((p) => replaces(p, old));
    const kept = this.#pieces.filter((old) => old.content === content && !isReplaced(old));
    const backdrop = fresh.find(({ isDraft, area }) => isDraft && contains(area, this.#whole));
    this.#keep([...kept, ...fresh], backdrop ?? this.#backdrop, added);
  }

  clear(): void {
    this.#goal = undefined;
    this.#keep([], undefined);
  }

  /** Keeps those of `pieces` that can still be seen, and frees all others. */
  #keep(pieces: Piece[], backdrop: Piece | undefined, added: readonly Piece[] = []): void {
    const before = [...this.#pieces, ...added, this.#backdrop];
    const goal = this.#goal;
    const wanted = new Set(goal?.cells.map(({ id }) => id));
    const rank = ({ id, sharpness }: Piece): number => (wanted.has(id) ? 2 : sharpness);

    this.#backdrop = backdrop;
    this.#pieces = pieces;
    const isVisible = this.isFinal
      ? ({ id }: Piece): boolean => wanted.has(id)
      : ({ area, straightening }: Piece): boolean =>
          goal !== undefined && overlaps(straightening?.under(area) ?? area, goal.area);
    this.#pieces = pieces.filter(isVisible).sort((a, b) => rank(a) - rank(b));

    const after = new Set([...this.#pieces, backdrop]);
    for (const piece of before) {
      if (piece && !after.has(piece)) for (const image of piece.images.values()) image.close();
    }
  }
}

/** A long pan would pile up drafts of one sharpness, and a long pinch cells of many. */
function replaces(piece: Piece, old: Piece): boolean {
  if (piece.isDraft !== old.isDraft) return false;
  return piece.isDraft ? piece.sharpness === old.sharpness : piece.sharpness !== old.sharpness;
}
