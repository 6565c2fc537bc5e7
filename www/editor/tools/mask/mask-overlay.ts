import { css, html, type TemplateResult } from 'lit';
import type { Point } from '../../../core/rect.ts';
import type { Drag, ToolPane } from '../../../viewer/tool.ts';
import { isHealing } from '../../document/looks.ts';
import { define } from '../../parts/workspace-element.ts';
import { isInPane, toPicture } from '../coordinates.ts';
import type { Handle, Pointer } from '../overlay.ts';
import { overlayStyles } from '../overlay-styles.ts';
import { PaintOverlay } from '../paint-overlay.ts';
import type { BrushShape, Tip } from '../stroke.ts';
import { addShape, changeShape, pickRange } from './commands.ts';
import { type Gradient, gradientGuides, gradientHandles, redrawn } from './gradients.ts';
import { activeShapeIndex } from './shapes.ts';

/** The bit of `buttons` for the blunt end of a pen. */
const PEN_ERASER = 32;

/** The selected step's mask over the picture, and whichever mask tool is in hand. */
class MaskOverlay extends PaintOverlay {
  static override styles = [
    overlayStyles,
    css`
      canvas {
        opacity: 0.45;
      }
    `,
  ];

  /** What the ink now on the canvas began on, if that was a step without a mask. */
  #baseline: 'nothing' | 'everything' | undefined;

  /** Ranges and snapping match on a base, which is best solved before the first press. */
  protected override firstUpdated(): void {
    // A pick that is meant reports the failure.
    this.workspace.loader.photo?.pick([0.5, 0.5]).catch(() => {});
  }

  protected renderMarks(pane: ToolPane): TemplateResult {
    const gradient = this.#gradient;
    return html`
      <canvas aria-hidden="true"></canvas>
      ${gradient && html`<svg aria-hidden="true">${gradientGuides(pane, gradient.shape)}</svg>`}
    `;
  }

  protected override handles(pane: ToolPane): Handle[] {
    const gradient = this.#gradient;
    return gradient ? gradientHandles(pane, gradient.shape, gradient.change) : [];
  }

  protected override pointer(pane: ToolPane): Pointer | undefined {
    const { workspace } = this;
    const { maskTool } = workspace.ui.options;
    if (!this.#hasStep || maskTool === 'linear' || maskTool === 'radial') return undefined;
    if (maskTool === 'colour' || maskTool === 'light') {
      return {
        name: 'Pick from the picture here',
        click: (at) => pickRange(workspace, maskTool, toPicture(pane, at)),
      };
    }
    const erases = maskTool === 'eraser';
    const { size, feather } = this.#tip(erases);
    const click = (at: Point): void => this.dab(pane, this.#beginStroke(erases), at);
    return { name: erases ? 'Erase here' : 'Paint here', size, feather, click };
  }

  protected begin(pane: ToolPane, at: Point, event: PointerEvent): Drag | undefined {
    const { maskTool } = this.workspace.ui.options;
    const gradient = this.#gradient;
    if (!this.#hasStep) return undefined;
    if (gradient) {
      const move = (to: Point): void => gradient.change(redrawn(pane, gradient.shape, at, to));
      return this.hold({ at, move }, at);
    }
    if (maskTool === 'brush' || maskTool === 'eraser') {
      const erases =
        (maskTool === 'eraser') !== event.altKey || Boolean(event.buttons & PEN_ERASER);
      return this.paint(pane, this.#beginStroke(erases), at, event);
    }
    return isInPane(pane, at) ? this.tap(() => this.pointer(pane)?.click(at)) : undefined;
  }

  protected keep(brush: BrushShape): void {
    addShape(this.workspace, brush);
  }

  protected underlay(context: CanvasRenderingContext2D, { mask, size }: ToolPane): void {
    const baseline = this.hasInk ? this.#baseline : undefined;
    const isShown = this.hasInk || this.workspace.ui.options.showsMask;
    if (baseline === 'everything') context.fillRect(0, 0, size.width, size.height);
    else if (!baseline && isShown && mask) context.drawImage(mask, 0, 0, size.width, size.height);
  }

  get #hasStep(): boolean {
    const { step } = this.workspace;
    return step !== undefined && !isHealing(step);
  }

  get #gradient(): { shape: Gradient; change(shape: Gradient): void } | undefined {
    const { workspace } = this;
    const index = activeShapeIndex(workspace.step?.mask, workspace.ui.options);
    const shape = workspace.step?.mask?.[index];
    if (shape?.kind !== 'linear' && shape?.kind !== 'radial') return undefined;
    return { shape, change: (changed) => changeShape(workspace, index, changed, 'preview') };
  }

  #tip(erases: boolean): Tip {
    const { brushSize: size, feather, flow, snap } = this.workspace.ui.options;
    return { mode: erases ? 'subtract' : 'add', size, feather, flow, snap };
  }

  /** The tip for a stroke that begins now. */
  #beginStroke(erases: boolean): Tip {
    const baseline = erases ? 'everything' : 'nothing';
    if (!this.hasInk) this.#baseline = this.workspace.step?.mask ? undefined : baseline;
    return this.#tip(erases);
  }
}

define('semi-sparse-mask-overlay', MaskOverlay);
