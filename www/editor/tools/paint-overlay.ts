import type { PropertyValues } from 'lit';
import { bounds, type Point, type Rect } from '../../core/rect.ts';
import { SHAPE_DEFAULTS } from '../../edit/index.ts';
import { BRUSH_FALLOFF } from '../../engine/generated.ts';
import type { Drag, ToolPane } from '../../viewer/tool.ts';
import { Overlay } from './overlay.ts';
import { type BrushShape, dabsOf, extent, outline, Stroke, type Tip } from './stroke.ts';

/** Stripes of two colours show on any photo, even on one of the two. */
const TINT = { colours: ['#ff1fc8', '#fff'], period: 8, stripe: 2 };

/**
 * An overlay with a tinted canvas to paint on. A stroke is drawn here as it is made, at a cost that
 * depends on the screen alone, and goes into the edit when the pointer lifts.
 */
export abstract class PaintOverlay extends Overlay {
  #growing: Stroke | undefined;
  /** Strokes that are in the edit, but that the viewer does not show yet. */
  #pending: BrushShape[] = [];
  #subject: unknown;
  #drawn: { state: unknown[]; dabs: number } = { state: [], dabs: 0 };

  /** Puts a finished stroke into the edit. */
  protected abstract keep(brush: BrushShape): void;
  /** Draws what lies under fresh strokes, in any colour. The units are the pane's CSS pixels. */
  protected abstract underlay(context: CanvasRenderingContext2D, pane: ToolPane): void;

  protected get hasInk(): boolean {
    return this.#growing !== undefined || this.#pending.length > 0;
  }

  protected paint(pane: ToolPane, tip: Tip, at: Point, press: PointerEvent): Drag {
    const stroke = new Stroke(pane, tip).extend(pane, at, press);
    this.#growing = stroke;
    return {
      move: (event) => {
        // Browsers report one move a frame, and keep the curve between them in here.
        const moves = event.getCoalescedEvents?.() ?? [];
        for (const move of moves.length > 0 ? moves : [event]) {
          stroke.extend(this.pane ?? pane, this.locate(move), move);
        }
      },
      end: () => this.#finish(stroke),
      cancel: () => {
        this.#growing = undefined;
      },
    };
  }

  protected dab(pane: ToolPane, tip: Tip, at: Point): void {
    this.#finish(new Stroke(pane, tip).extend(pane, at));
  }

  protected override update(changes: PropertyValues): void {
    const { subject } = this.workspace;
    if (subject !== this.#subject) this.#growing = undefined;
    if (subject !== this.#subject || (changes.has('pane') && this.pane?.isCurrent)) {
      this.#pending = [];
    }
    this.#subject = subject;
    super.update(changes);
  }

  protected override updated(): void {
    super.updated();
    const { pane } = this;
    const canvas = this.renderRoot.querySelector('canvas');
    const context = canvas?.getContext('2d');
    if (!pane || !canvas || !context) return;
    // A wash of colour needs no more than CSS pixels, which on a phone are a ninth of the work.
    const [width, height] = [Math.ceil(pane.size.width), Math.ceil(pane.size.height)];
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const growing = this.#growing?.shape;
    const area = this.#outdated(pane, growing, bounds(canvas));
    if (!area) return;
    const region = new Path2D();
    region.rect(area.x, area.y, area.width, area.height);
    context.clearRect(area.x, area.y, area.width, area.height);
    if (this.workspace.ui.original) return;

    context.save();
    context.clip(region);
    this.underlay(context, pane);
    for (const brush of [this.#pending, growing ?? []].flat()) ink(context, pane, brush, area);
    context.globalAlpha = 1;
    context.globalCompositeOperation = 'source-in';
    context.fillStyle = stripes(context);
    context.fill(region);
    context.restore();
  }

  /** What to draw again. While only a stroke grows that is its end, so a long one costs no more. */
  #outdated(pane: ToolPane, growing: BrushShape | undefined, whole: Rect): Rect | undefined {
    const { matrix, mask, isCurrent } = pane;
    const { edit, ui } = this.workspace;
    // A mask that has yet to catch up may differ with each new pane.
    const maskState = mask && (isCurrent ? mask : pane);
    const framing = `${matrix} ${whole.width} ${whole.height}`;
    const state = [framing, maskState, edit, ui, this.#pending.length, this.#growing];
    const last = this.#drawn;
    this.#drawn = { state, dabs: growing?.points.length ?? 0 };
    if (state.some((part, index) => part !== last.state[index])) return whole;
    return growing && extent(dabsOf(pane, growing).slice(Math.max(0, last.dabs - 2)));
  }

  #finish(stroke: Stroke): void {
    const { shape } = stroke;
    const before = this.workspace.edit;
    this.keep(shape);
    this.#growing = undefined;
    this.#subject = this.workspace.subject;
    // An edit that is full refuses the stroke.
    if (this.workspace.edit !== before) this.#pending.push(shape);
  }
}

function stripes(context: CanvasRenderingContext2D): CanvasPattern | string {
  const { colours, period, stripe } = TINT;
  const tile = Object.assign(document.createElement('canvas'), { width: period, height: 1 });
  const row = tile.getContext('2d') as CanvasRenderingContext2D;
  for (const [index, width] of [period, stripe].entries()) {
    row.fillStyle = colours[index];
    row.fillRect(0, 0, width, 1);
  }
  const pattern = context.createPattern(tile, 'repeat');
  pattern?.setTransform(new DOMMatrix().rotate(45));
  return pattern ?? colours[0];
}

function ink(
  context: CanvasRenderingContext2D,
  pane: ToolPane,
  brush: BrushShape,
  area: Rect,
): void {
  const { feather = SHAPE_DEFAULTS.feather, flow = SHAPE_DEFAULTS.flow } = brush;
  const dabs = dabsOf(pane, brush);
  const rings = feather > 0 ? BRUSH_FALLOFF : [1];
  context.globalCompositeOperation = brush.mode === 'subtract' ? 'destination-out' : 'source-over';
  for (const [ring, cover] of rings.entries()) {
    // Each ring lies on those outside it, and brings their cover up to its own.
    const outside = flow * (rings[ring - 1] ?? 0);
    context.globalAlpha = (flow * cover - outside) / (1 - outside);
    context.fill(outline(dabs, 1 - (feather * (ring + 0.5)) / rings.length, area));
  }
}
