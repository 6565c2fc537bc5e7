import { grow, pixels, type Rect } from '../../core/rect.ts';
import type { Original } from '../graph/original.ts';
import { cut } from '../graph/patches.ts';
import { RenderPlan, type RenderRequest } from '../graph/render-plan.ts';
import type { Patch } from '../workers/kernel.ts';
import { Priority } from '../workers/priority.ts';
import { Drafts } from './drafts.ts';
import { LatestRequest } from './latest-request.ts';

/** A draft is solved on a strip with this many rows above and below, if time allows. */
const STRIP_REACH = 32;
const OUTPUT = { bitDepth: 16 } as const;

/** A run of pixels from one row or column, as 16-bit RGBA. */
export interface Row extends Rect {
  input: Uint16Array;
  base: Uint16Array;
}

export interface LineListener {
  onRow(row: Row): void;
  onFailure(error: unknown): void;
}

export interface LineRequest extends Omit<RenderRequest, 'views'> {
  /** One pixel high, or one wide. */
  line: Rect;
  dragging: boolean;
}

interface Update extends RenderRequest, LineRequest {
  plan: RenderPlan;
}

/**
 * Keeps a step's input and its base along a line up to date. Its drafts are thin strips at full size:
 * a reduced copy would blend in the rows around it.
 */
export class LinePreview {
  readonly #original: Original;
  readonly #listener: LineListener;
  readonly #drafts: Drafts;
  readonly #requests: LatestRequest<Update>;
  #plan: RenderPlan | undefined;

  constructor(original: Original, listener: LineListener) {
    this.#original = original;
    this.#listener = listener;
    this.#drafts = new Drafts(original);
    this.#requests = new LatestRequest({
      respond: (update, signal) =>
        update.plan.isReady(update.line)
          ? this.#final(update, signal)
          : this.#draft(update, signal),
      refine: async (update, signal) => (update.dragging ? undefined : this.#final(update, signal)),
      fail: (error) => listener.onFailure(error),
    });
  }

  /** Without a request it rests, and holds no layers. */
  show(request: LineRequest | undefined): void {
    const previous = this.#plan;
    this.#plan = undefined;
    if (request) {
      const rendered: RenderRequest = { ...request, views: ['input', 'base'] };
      const plan = new RenderPlan(this.#original.graph(request.steps), rendered, {
        priority: () => Priority.exportTile,
        once: request.line,
      });
      this.#plan = plan;
      this.#requests.push({ ...request, ...rendered, plan });
    } else {
      this.#requests.cancel();
    }
    previous?.release();
  }

  close(): void {
    this.show(undefined);
  }

  async #draft(update: Update, signal: AbortSignal): Promise<void> {
    const { line } = update;
    const affordable = Math.floor(this.#drafts.quickPixels(update) / pixels(line) / 4);
    const strip = grow(line, Math.min(STRIP_REACH, affordable), this.#original.bounds);
    const options = { priority: Priority.linePlot, signal };
    const patches = await this.#drafts.compose(update, { crop: strip, scale: 1 }, OUTPUT, options);
    this.#report(line, patches);
  }

  async #final({ line, plan }: Update, signal: AbortSignal): Promise<void> {
    this.#report(line, await plan.compose(line, OUTPUT, { priority: Priority.linePlot, signal }));
  }

  #report(line: Rect, patches: Patch[]): void {
    const [input, base] = patches.map((patch) => cut(patch, line).data) as [
      Uint16Array,
      Uint16Array,
    ];
    this.#listener.onRow({ ...line, input, base });
  }
}
