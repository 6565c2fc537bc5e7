import type { PropertyValues } from 'lit';
import { SHAPE_DEFAULTS } from '../../edit/index.ts';
import type { Point } from '../../viewer/camera.ts';
import type { Drag, Surface } from '../../viewer/tool.ts';
import { Overlay } from './overlay.ts';
import { type Brush, outline, Stroke, type Tip } from './stroke.ts';

/** A feathered rim is drawn as this many rings. */
const RINGS = 6;
/** Unlike the usual red, it cannot be taken for lips or a flushed cheek. */
const TINT = '#3d6bff';

/**
 * An overlay with a tinted canvas to paint on. A stroke is drawn here as it is made, at a cost that
 * depends on the screen alone, and goes into the edit when the pointer lifts.
 */
export abstract class PaintOverlay extends Overlay {
  #growing: Stroke | undefined;
  /** Strokes that are in the edit, but that the viewer does not show yet. */
  #wet: Brush[] = [];
  #subject: unknown;

  /** Puts a finished stroke into the edit. */
  protected abstract keep(brush: Brush): void;
  /** Draws what lies under fresh strokes, in any colour. The units are the pane's CSS pixels. */
  protected abstract underlay(context: CanvasRenderingContext2D, surface: Surface): void;

  protected get hasInk(): boolean {
    return this.#growing !== undefined || this.#wet.length > 0;
  }

  protected paint(surface: Surface, tip: Tip, at: Point, press: PointerEvent): Drag {
    const stroke = new Stroke(surface, tip).extend(surface, at, press);
    this.#growing = stroke;
    return {
      move: (event) => {
        // Browsers report one move a frame, and keep the curve between them in here.
        const moves = event.getCoalescedEvents?.() ?? [];
        for (const move of moves.length > 0 ? moves : [event]) {
          stroke.extend(this.surface ?? surface, this.locate(move), move);
        }
      },
      end: () => this.#finish(stroke),
      cancel: () => {
        this.#growing = undefined;
      },
    };
  }

  protected dab(surface: Surface, tip: Tip, at: Point): void {
    this.#finish(new Stroke(surface, tip).extend(surface, at));
  }

  protected override update(changes: PropertyValues): void {
    const { subject } = this.workspace;
    if (subject !== this.#subject) this.#growing = undefined;
    if (subject !== this.#subject || (changes.has('surface') && this.surface?.isCurrent)) {
      this.#wet = [];
    }
    this.#subject = subject;
    super.update(changes);
  }

  protected override updated(): void {
    super.updated();
    const { surface } = this;
    const canvas = this.renderRoot.querySelector('canvas');
    const context = canvas?.getContext('2d');
    if (!surface || !canvas || !context) return;
    // A wash of colour needs no more than CSS pixels, which on a phone are a ninth of the work.
    const [width, height] = [Math.ceil(surface.size.width), Math.ceil(surface.size.height)];
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    context.clearRect(0, 0, width, height);
    if (this.workspace.display.original) return;

    context.save();
    this.underlay(context, surface);
    for (const brush of [this.#wet, this.#growing?.shape ?? []].flat())
      ink(context, surface, brush);
    context.globalAlpha = 1;
    context.globalCompositeOperation = 'source-in';
    context.fillStyle = TINT;
    context.fillRect(0, 0, width, height);
    context.restore();
  }

  #finish(stroke: Stroke): void {
    const { shape } = stroke;
    const before = this.workspace.edit;
    this.keep(shape);
    this.#growing = undefined;
    this.#subject = this.workspace.subject;
    // An edit that is full refuses the stroke.
    if (this.workspace.edit !== before) this.#wet.push(shape);
  }
}

function ink(context: CanvasRenderingContext2D, surface: Surface, brush: Brush): void {
  const { feather = SHAPE_DEFAULTS.feather, flow = SHAPE_DEFAULTS.flow } = brush;
  const rings = feather > 0 ? RINGS : 1;
  context.globalCompositeOperation = brush.mode === 'subtract' ? 'destination-out' : 'source-over';
  for (let ring = 0; ring < rings; ring++) {
    // Each ring lies on those outside it, and brings the cover up by an equal share.
    context.globalAlpha = flow / (rings - ring * flow);
    context.fill(outline(surface, brush, 1 - (feather * (ring + 0.5)) / rings));
  }
}
