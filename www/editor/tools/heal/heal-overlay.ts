import { css, html, type TemplateResult } from 'lit';
import type { Point } from '../../../core/rect.ts';
import type { Drag, ToolPane } from '../../../viewer/tool.ts';
import { define } from '../../parts/workspace-element.ts';
import type { Pointer } from '../overlay.ts';
import { overlayStyles } from '../overlay-styles.ts';
import { PaintOverlay } from '../paint-overlay.ts';
import { type BrushShape, dabsOf, outline, type Tip } from '../stroke.ts';
import { setSpots, spotsOf } from './spots.ts';

/** A press this near a spot, in CSS pixels, is meant for it. */
const NEAR = 10;

/** Marks what is to be healed, until the healed picture is there. */
class HealOverlay extends PaintOverlay {
  static override styles = [
    overlayStyles,
    css`
      canvas {
        opacity: 0.55;
      }
    `,
  ];

  protected renderMarks(): TemplateResult {
    return html`<canvas aria-hidden="true"></canvas>`;
  }

  protected override pointer(pane: ToolPane): Pointer {
    return this.workspace.ui.options.restores
      ? { name: 'Restore the spot here', click: (at) => this.#restore(pane, at) }
      : { name: 'Heal here', ...this.#tip, click: (at) => this.dab(pane, this.#tip, at) };
  }

  protected begin(pane: ToolPane, at: Point, event: PointerEvent): Drag | undefined {
    const { width, height } = pane.size;
    const reach = this.#tip.size / 2;
    if (Math.min(at.x, at.y, width - at.x, height - at.y) < -reach) return undefined;
    return this.workspace.ui.options.restores || event.altKey
      ? this.tap(() => this.#restore(pane, at))
      : this.paint(pane, this.#tip, at, event);
  }

  protected keep(brush: BrushShape): void {
    setSpots(this.workspace, [...spotsOf(this.workspace), brush]);
  }

  protected underlay(context: CanvasRenderingContext2D, pane: ToolPane): void {
    if (!this.workspace.ui.options.restores) return;
    for (const spot of spotsOf(this.workspace)) {
      if (spot.kind === 'brush') context.fill(outline(dabsOf(pane, spot)));
    }
  }

  get #tip(): Tip {
    return { size: this.workspace.ui.options.spotSize, feather: 0, isFirm: true };
  }

  #restore(pane: ToolPane, { x, y }: Point): void {
    const context = this.renderRoot.querySelector('canvas')?.getContext('2d');
    if (!context) return;
    const spots = spotsOf(this.workspace);
    const paths = spots.map((spot) =>
      spot.kind === 'brush' ? outline(dabsOf(pane, spot)) : new Path2D(),
    );
    context.lineWidth = 2 * NEAR;
    const under = paths.findLastIndex((path) => context.isPointInPath(path, x, y));
    const index =
      under >= 0 ? under : paths.findLastIndex((path) => context.isPointInStroke(path, x, y));
    if (index >= 0) setSpots(this.workspace, spots.toSpliced(index, 1));
  }
}

define('semi-sparse-heal-overlay', HealOverlay);
