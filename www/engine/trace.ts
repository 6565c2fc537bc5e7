import type { Rect } from '../core/rect.ts';
import { grow, pixels } from '../core/rect.ts';
import { Drafts } from './drafts.ts';
import type { Patch } from './kernel.ts';
import { Newest } from './newest.ts';
import type { Original } from './original.ts';
import { cut } from './patches.ts';
import { Priority } from './priority.ts';
import { type Look, Rendition } from './rendition.ts';

/** A draft is solved on a strip with this many rows above and below, if time allows. */
const STRIP_REACH = 32;
const OUTPUT = { to: 'picture', bitDepth: 16 } as const;

/** A run of pixels from one row or column, as 16-bit RGBA. */
export interface Row extends Rect {
  input: Uint16Array;
  base: Uint16Array;
}

export interface TraceListener {
  onRow(row: Row): void;
  onFailure(error: unknown): void;
}

export interface TraceRequest extends Omit<Look, 'views'> {
  /** One pixel high, or one wide. */
  line: Rect;
  dragging: boolean;
}

interface Plan extends Look, TraceRequest {
  rendition: Rendition;
}

/**
 * Keeps a step's input and its base along a line up to date. Its drafts are thin strips at full size:
 * a reduced copy would blend in the rows around it.
 */
export class Trace {
  readonly #original: Original;
  readonly #listener: TraceListener;
  readonly #drafts: Drafts;
  readonly #requests: Newest<Plan>;
  #rendition: Rendition | undefined;

  constructor(original: Original, listener: TraceListener) {
    this.#original = original;
    this.#listener = listener;
    this.#drafts = new Drafts(original);
    this.#requests = new Newest({
      respond: (plan, signal) =>
        plan.rendition.isReady(plan.line) ? this.#final(plan, signal) : this.#draft(plan, signal),
      refine: async (plan, signal) => (plan.dragging ? undefined : this.#final(plan, signal)),
      fail: (error) => listener.onFailure(error),
    });
  }

  /** Without a request the trace rests, and holds no layers. */
  show(request: TraceRequest | undefined): void {
    const previous = this.#rendition;
    this.#rendition = undefined;
    if (request) {
      const look: Look = { ...request, views: ['input', 'base'] };
      const rendition = new Rendition(this.#original, this.#original.ground, look, {
        priority: () => Priority.exportTile,
        once: request.line,
      });
      this.#rendition = rendition;
      this.#requests.push({ ...request, ...look, rendition });
    } else {
      this.#requests.cancel();
    }
    previous?.release();
  }

  close(): void {
    this.show(undefined);
  }

  async #draft(plan: Plan, signal: AbortSignal): Promise<void> {
    const { line } = plan;
    const affordable = Math.floor(this.#drafts.quickPixels(plan) / pixels(line) / 4);
    const strip = grow(line, Math.min(STRIP_REACH, affordable), this.#original.bounds);
    const options = { priority: Priority.linePlot, signal };
    const patches = await this.#drafts.compose(plan, { crop: strip, scale: 1 }, OUTPUT, options);
    this.#report(line, patches);
  }

  async #final({ line, rendition }: Plan, signal: AbortSignal): Promise<void> {
    this.#report(
      line,
      await rendition.compose(line, OUTPUT, { priority: Priority.linePlot, signal }),
    );
  }

  #report(line: Rect, patches: Patch[]): void {
    const [input, base] = patches.map((patch) => cut(patch, line).data) as [
      Uint16Array,
      Uint16Array,
    ];
    this.#listener.onRow({ ...line, input, base });
  }
}
