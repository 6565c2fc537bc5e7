import type { Rect } from '../core/rect.ts';
import { type ResolvedStep, transformRect } from '../edit/index.ts';
import type { Photo } from '../engine/photo.ts';
import { LinePreview, type Row } from '../engine/preview/line-preview.ts';
import { Preview } from '../engine/preview/preview.ts';
import type { Gamut } from '../engine/preview/screen.ts';
import type { PaneView } from './arrangement.ts';
import type { Camera } from './camera.ts';
import type { Framing } from './framing.ts';
import { paint } from './paint.ts';
import type { ToolPane } from './tool.ts';

export type Stage = 'draft' | 'final';

export interface Wanted {
  steps: readonly ResolvedStep[];
  compared: readonly ResolvedStep[] | undefined;
  selected: number;
  /** Whether the selected step's mask is wanted too. */
  masked: boolean;
  views: readonly PaneView[];
  /** The original stands in for every view. The others are kept up to date behind it. */
  original: boolean;
  dragging: boolean;
  /** The pixels to plot. */
  line: Rect | undefined;
}

export interface PreviewsListener {
  /** At most once a frame. `isNew`: a whole new draft or result, not just a step towards one. */
  onFrame(isNew: boolean): void;
  onFailure(error: unknown): void;
}

const NO_STEPS: readonly ResolvedStep[] = [];

/**
 * Connects a viewer to the engine. The original has a preview of its own, so that it stays sharp
 * while the views beside it go through their drafts.
 */
export class Previews {
  /** The pixels along the plotted line. */
  row: Row | undefined;
  comparedRow: Row | undefined;
  readonly #camera: Camera;
  readonly #gamut: Gamut;
  readonly #original: Preview;
  readonly #processed: Preview;
  readonly #mask: Preview;
  readonly #compared: Preview;
  readonly #line: LinePreview;
  readonly #comparedLine: LinePreview;
  readonly #asked = new Map<Preview | LinePreview, { steps: unknown; rest: string }>();
  #maskCanvas: HTMLCanvasElement | undefined;
  /** The previews on screen, the one that matters most first. */
  #shown: Preview[] = [];
  #frame: number | undefined;
  #framed: string | undefined;
  #isNew = false;

  constructor(photo: Photo, camera: Camera, { onFrame, onFailure }: PreviewsListener) {
    const onChange = (): void => {
      this.#frame ??= requestAnimationFrame(() => {
        const isNew = this.#isNew;
        [this.#frame, this.#isNew] = [undefined, false];
        onFrame(isNew);
      });
    };
    const createPreview = (): Preview => {
      const preview: Preview = new Preview(photo.original, this.#gamut, {
        onChange,
        onFailure,
        onCover: () => {
          this.#isNew ||= preview === this.#shown[0];
        },
      });
      return preview;
    };
    const createLine = (field: 'row' | 'comparedRow'): LinePreview => {
      const onRow = (row: Row): void => {
        this[field] = frameRow(row, camera.framing);
        onChange();
      };
      return new LinePreview(photo.original, { onRow, onFailure });
    };
    const isWide = photo.picture.colour && matchMedia('(color-gamut: p3)').matches;
    this.#camera = camera;
    this.#gamut = isWide && canDrawWideGamut() ? 'display-p3' : 'srgb';
    this.#original = createPreview();
    this.#processed = createPreview();
    this.#mask = createPreview();
    this.#compared = createPreview();
    this.#line = createLine('row');
    this.#comparedLine = createLine('comparedRow');
  }

  get stage(): Stage {
    const isFinal = this.#shown.length > 0 && this.#shown.every(({ mosaic }) => mosaic.isFinal);
    return isFinal ? 'final' : 'draft';
  }

  get progress(): number {
    return this.#shown.length > 0 ? Math.min(...this.#shown.map((p) => p.progress)) : 0;
  }

  /** Asks the engine for whatever has changed since the last call. Returns whether anything has. */
  show({ steps, compared, selected, masked, views, original, dragging, line }: Wanted): boolean {
    const { viewport, framing } = this.#camera;
    const plotted = line && framing.rectAt(line);
    // The same pixels may now run the other way.
    if (framing.key !== this.#framed) {
      for (const line of [this.#line, this.#comparedLine]) this.#asked.delete(line);
    }
    this.#framed = framing.key;
    const processed = views.filter((view) => view !== 'original' && view !== 'compared');
    const showsOriginal = original || views.includes('original');
    const showsProcessed = !original && processed.length > 0;
    this.#shown = [
      ...(showsProcessed ? [this.#processed] : []),
      ...(showsProcessed && compared ? [this.#compared] : []),
      ...(showsOriginal ? [this.#original] : []),
      ...(masked ? [this.#mask] : []),
    ];
    if (!masked && this.#asked.delete(this.#mask)) this.#mask.close();
    if (!compared && this.#asked.delete(this.#compared)) this.#compared.close();
    if (!compared) this.comparedRow = undefined;
    this.#maskCanvas = masked ? (this.#maskCanvas ?? document.createElement('canvas')) : undefined;
    return [
      // With only the original in view, the result is still what the user will look at next.
      this.#ask(this.#processed, {
        steps,
        selected,
        views: processed.length > 0 ? processed : ['result'],
        viewport,
        dragging,
      }),
      showsOriginal &&
        this.#ask(this.#original, {
          steps: NO_STEPS,
          selected: -1,
          views: ['original'],
          viewport,
          dragging: false,
        }),
      masked && this.#ask(this.#mask, { steps, selected, views: ['mask'], viewport, dragging }),
      compared &&
        this.#ask(this.#compared, {
          steps: compared,
          selected,
          views: ['base'],
          viewport,
          dragging,
        }),
      this.#ask(
        this.#comparedLine,
        compared && plotted && { steps: compared, selected, line: plotted, dragging },
      ),
      this.#ask(this.#line, plotted && { steps, selected, line: plotted, dragging }),
    ].includes(true);
  }

  /** Makes the next `show` ask for everything again. */
  forget(): void {
    this.#asked.clear();
  }

  paint(canvas: HTMLCanvasElement, shown: PaneView): void {
    const [{ mosaic }, view] =
      shown === 'compared'
        ? ([this.#compared, 'base'] as const)
        : [shown === 'original' ? this.#original : this.#processed, shown];
    paint(canvas, mosaic.pieces, { view, camera: this.#camera, gamut: this.#gamut });
  }

  /** What a tool draws on: the mask if that is wanted, and whether the edit is all on screen. */
  underTool(): Pick<ToolPane, 'mask' | 'isCurrent'> {
    const mask = this.#maskCanvas;
    const { pieces, isFinal } = (mask ? this.#mask : this.#processed).mosaic;
    if (mask) paint(mask, pieces, { view: 'mask', camera: this.#camera, gamut: this.#gamut });
    return { mask, isCurrent: isFinal };
  }

  close(): void {
    for (const preview of [this.#original, this.#processed, this.#mask, this.#compared])
      preview.close();
    for (const line of [this.#line, this.#comparedLine]) line.close();
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
  }

  /** Steps are compared by identity: their strokes are too long to write out at every frame. */
  #ask<Request extends { steps: unknown } | undefined>(
    part: (Preview | LinePreview) & { show(request: Request): void },
    request: Request,
  ): boolean {
    const asking = { steps: request?.steps, rest: JSON.stringify({ ...request, steps: null }) };
    const asked = this.#asked.get(part);
    if (asked?.rest === asking.rest && asked.steps === asking.steps) return false;
    this.#asked.set(part, asking);
    part.show(request);
    return true;
  }
}

/** A row of the framed picture may be a column of the source, and may run backwards in it. */
function frameRow({ input, base, ...line }: Row, framing: Framing): Row {
  const { matrix } = framing;
  const { y, height } = transformRect(line, matrix.multiply(framing.toSource()));
  const isBackwards = matrix.a + matrix.c < 0;
  const inOrder = (rgba: Uint16Array): Uint16Array =>
    isBackwards ? new Uint16Array(new BigUint64Array(rgba.slice().buffer).reverse().buffer) : rgba;
  return {
    ...transformRect(line, matrix),
    y: Math.floor(y + height / 2),
    input: inOrder(input),
    base: inOrder(base),
  };
}

function canDrawWideGamut(): boolean {
  const context = document.createElement('canvas').getContext('2d', { colorSpace: 'display-p3' });
  return context?.getContextAttributes?.().colorSpace === 'display-p3';
}
