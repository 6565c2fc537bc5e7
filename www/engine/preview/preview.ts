import { throwIfAborted, unlessAborted } from '../../core/abort.ts';
import {
  between,
  cover,
  distance,
  intersect,
  middle,
  overlaps,
  pixels,
  type Rect,
  rescale,
  totalPixels,
  union,
} from '../../core/rect.ts';
import { Straightening } from '../../edit/index.ts';
import type { Original } from '../graph/original.ts';
import { RenderPlan, type RenderRequest } from '../graph/render-plan.ts';
import { timeSlice } from '../workers/event-loop.ts';
import type { Patch } from '../workers/kernel.ts';
import { Priority } from '../workers/priority.ts';
import { type DraftOptions, Drafts, draftScale, type Region, regionWithin } from './drafts.ts';
import { LatestRequest } from './latest-request.ts';
import { Mosaic, type Piece } from './mosaic.ts';
import { type Cell, type Gamut, toImageData, type Viewport, visibleCells } from './screen.ts';

/** A view of up to this many pixels is composed from solved tiles about as fast as a draft. */
const SMALL_PIXELS = 1_500_000;
/** A larger view waits seconds for its tiles, and gets a second draft of up to this size. */
const SHARP_PIXELS = 1_000_000;
/** A held slider that rests this long is worth the sharp draft. */
const REST_MS = 200;
/** Drawing costs as much as composing, so cells and progress are shown in batches this far apart. */
const BATCH_MS = 150;

export interface PreviewRequest extends RenderRequest {
  viewport: Viewport;
  /** A slider is held: no tile is started, since the next value would make it stale. */
  dragging: boolean;
}

export interface PreviewListener {
  /** There is something new to draw, or progress has been made. */
  onChange(): void;
  /** The new pieces cover the whole view. */
  onCover(): void;
  onFailure(error: unknown): void;
}

interface Update extends PreviewRequest {
  content: string;
  straightening: Straightening;
  /** What is in view, in the picture's pixels. */
  area: Rect;
  cells: Cell[];
  plan: RenderPlan;
}

/** Keeps a view of a picture up to date: a draft at once, then the true result cell by cell. */
export class Preview {
  readonly mosaic: Mosaic;
  readonly #original: Original;
  readonly #gamut: Gamut;
  readonly #listener: PreviewListener;
  readonly #drafts: Drafts;
  readonly #requests: LatestRequest<Update>;
  #update: Update | undefined;
  #work = 0;
  #batch: ReturnType<typeof setTimeout> | undefined;

  constructor(original: Original, gamut: Gamut, listener: PreviewListener) {
    this.mosaic = new Mosaic(original.bounds);
    this.#original = original;
    this.#gamut = gamut;
    this.#listener = listener;
    this.#drafts = new Drafts(original);
    this.#requests = new LatestRequest({
      respond: (update, signal) => this.#respond(update, signal),
      refine: (update, signal) => this.#refine(update, signal),
      fail: (error) => listener.onFailure(error),
    });
  }

  /** From 0 to 1, over the cells in view and the tiles of the whole picture. */
  get progress(): number {
    return this.#work === 0 ? 1 : Math.max(0, 1 - this.#workLeft() / this.#work);
  }

  show(request: PreviewRequest): void {
    const { bounds } = this.#original;
    const { viewport, steps } = request;
    const straightening = new Straightening(bounds, viewport.angle);
    const inView = rescale(viewport.visible, viewport.size, straightening.size);
    const area = intersect(straightening.under(inView), bounds);
    const plan: RenderPlan = new RenderPlan(this.#original.graph(steps), request, {
      priority: ({ rect, isSmallRepair }) => {
        const urgency = isSmallRepair ? Priority.display : Priority.visibleTile;
        const nearness = distance(middle(rect), middle(area)) / (bounds.width + bounds.height);
        return (overlaps(rect, area) ? urgency : Priority.hiddenTile) + nearness;
      },
      onProgress: () => this.#announce(plan.workLeft === 0),
    });
    const content = plan.fingerprint(bounds);
    const cells = visibleCells(straightening, viewport).map((cell) => ({
      ...cell,
      id: `${cell.id} ${plan.fingerprint(cell.crop)}`,
    }));
    const continues = content === this.#update?.content && this.progress < 1;
    // Released only now, so that tiles which both updates need are not interrupted.
    this.#update?.plan.release();
    this.#update = { ...request, content, straightening, area, cells, plan };
    this.mosaic.setGoal(this.#update);
    this.#work = Math.max(continues ? this.#work : 0, this.#workLeft());
    this.#requests.push(this.#update);
  }

  close(): void {
    clearTimeout(this.#batch);
    this.#requests.cancel();
    this.#update?.plan.release();
    this.#update = undefined;
    this.mosaic.clear();
  }

  #workLeft(): number {
    if (!this.#update) return 0;
    const { cells, plan } = this.#update;
    return plan.workLeft + totalPixels(this.mosaic.missing(cells).map((c) => c.crop));
  }

  async #respond(update: Update, signal: AbortSignal): Promise<void> {
    const missing = this.mosaic.missing(update.cells);
    if (missing.length === 0) return;
    const options = { priority: Priority.draft, signal };

    const crops = missing.map(({ crop }) => crop);
    const areFew = isSmall(update) || totalPixels(crops) <= SMALL_PIXELS;
    if (areFew && crops.every((crop) => update.plan.isReady(crop))) {
      const pieces = await Promise.all(missing.map((cell) => this.#cell(update, cell, options)));
      return this.#add(update, pieces, signal, true);
    }
    const sharp = sharpRegion(update);
    const quick = regionWithin(update.area, this.#drafts.quickPixels(update));
    const isSharp = sharp.scale > quick.scale || this.#drafts.isSolved(update, sharp);
    await this.#draft(update, isSharp ? this.#narrow(update, sharp) : quick, options);
  }

  async #refine(update: Update, signal: AbortSignal): Promise<void> {
    const sharpen = async (): Promise<void> => {
      if (isSmall(update)) return;
      await this.#draft(update, this.#narrow(update, sharpRegion(update)), {
        priority: Priority.sharpDraft,
        signal,
      });
    };
    if (update.dragging) {
      await unlessAborted(new Promise((resolve) => setTimeout(resolve, REST_MS)), signal);
      return sharpen();
    }

    const finish = async (cell: Cell): Promise<void> => {
      await timeSlice();
      const piece = await this.#cell(update, cell, { priority: Priority.display, signal });
      this.#add(update, [piece], signal, false);
    };
    const renewBackdrop = async (): Promise<void> => {
      if (this.mosaic.hasBackdrop(update.content)) return;
      const whole = regionWithin(this.#original.bounds, this.#drafts.quickPixels(update));
      await this.#draft(update, whole, { priority: Priority.thumbnail, signal }, false);
    };
    await Promise.all([
      sharpen(),
      renewBackdrop(),
      ...this.mosaic.missing(update.cells).map(finish),
      // The rest of the picture, so that a pan or an export finds it ready.
      update.plan.solveAll(signal),
    ]);
  }

  /** Of a region that is solved, only what is not final in view: after a stroke, that is little. */
  #narrow(update: Update, region: Region): Region {
    if (!this.#drafts.isSolved(update, region)) return region;
    const crops = this.mosaic.missing(update.cells).map(({ crop }) => cover(crop, region.scale));
    const missing = crops.length > 0 ? union(crops) : between(0, 0, 0, 0);
    return { ...region, crop: intersect(region.crop, missing) };
  }

  async #draft(
    update: Update,
    region: Region,
    options: DraftOptions,
    covers = true,
  ): Promise<void> {
    const { crop, scale } = region;
    const { x, y, width, height } = crop;
    const id = `${x},${y} ${width}×${height} at 1/${scale} ${update.content}`;
    if (pixels(crop) === 0 || this.mosaic.missing([{ id }]).length === 0) return;

    const output = { screen: { gamut: this.#gamut, from: { area: crop }, width, height } };
    const patches = await this.#drafts.compose(update, region, output, options);
    const area = { x: x * scale, y: y * scale, width: width * scale, height: height * scale };
    const piece = await this.#piece(
      update,
      { id, area, sharpness: 1 / scale, isDraft: true },
      patches,
    );
    this.#add(update, [piece], options.signal, covers);
  }

  async #cell(update: Update, cell: Cell, options: DraftOptions): Promise<Piece> {
    const { id, area, from, crop, width, height } = cell;
    const output = { screen: { gamut: this.#gamut, from, width, height } };
    const patches = await update.plan.compose(crop, output, options);
    const { straightening, viewport } = update;
    const sharpness = viewport.size.width / straightening.size.width;
    return this.#piece(update, { id, area, straightening, sharpness, isDraft: false }, patches);
  }

  async #piece(
    { content, views }: Update,
    piece: Omit<Piece, 'content' | 'images'>,
    patches: Patch[],
  ): Promise<Piece> {
    const images = views.map(async (view, index) => {
      const image = toImageData(patches[index], this.#gamut);
      return [view, await createImageBitmap(image)] as const;
    });
    return { ...piece, content, images: new Map(await Promise.all(images)) };
  }

  #add(update: Update, pieces: Piece[], signal: AbortSignal | undefined, covers: boolean): void {
    throwIfAborted(signal);
    const wasFinal = this.mosaic.isFinal;
    this.mosaic.add(update, pieces, covers);
    if (covers && !(wasFinal && this.mosaic.isFinal)) this.#listener.onCover();
    this.#announce(covers || wasFinal !== this.mosaic.isFinal);
  }

  #announce(isPressing: boolean): void {
    if (!isPressing) {
      this.#batch ??= setTimeout(() => this.#announce(true), BATCH_MS);
      return;
    }
    clearTimeout(this.#batch);
    this.#batch = undefined;
    this.#listener.onChange();
  }
}

function isSmall({ area, viewport }: Update): boolean {
  return pixels(area) <= Math.max(SMALL_PIXELS, pixels(viewport.visible) + 1);
}

/** The view at about the screen's own resolution. */
function sharpRegion({ area, viewport }: Update): Region {
  const forScreen = draftScale(Math.sqrt(pixels(area) / pixels(viewport.visible)) / 1.5);
  const scale = Math.max(forScreen, regionWithin(area, SHARP_PIXELS).scale);
  return { crop: cover(area, scale), scale };
}
