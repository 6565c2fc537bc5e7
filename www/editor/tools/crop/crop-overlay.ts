import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { bounds, contains, distance, type Point, type Rect } from '../../../core/rect.ts';
import { stretch, transformRect } from '../../../edit/index.ts';
import type { Drag, ToolPane } from '../../../viewer/tool.ts';
import { setFrame } from '../../commands/steps.ts';
import { setOptions } from '../../commands/tools.ts';
import { define } from '../../parts/workspace-element.ts';
import type { Horizon } from '../../state/tools.ts';
import { type Handle, Overlay } from '../overlay.ts';
import { overlayStyles } from '../overlay-styles.ts';
import { centred, drawn, type Grip, gripPoint, type Limits, resized } from './box.ts';
import { Cropping } from './cropping.ts';
import { levelHorizon } from './horizon.ts';

/** In CSS pixels. On a smaller box the handles would lie on each other. */
const LEAST_SIDE = 40;
/** A shorter line says too little of a horizon. */
const LEAST_LINE = 20;
/** How long the grid stays after the angle has changed. */
const GRID_MS = 1500;

const GRIPS: [name: string, className: string, grip: Grip][] = [
  ['Top left corner', 'top left', { x: -1, y: -1 }],
  ['Top edge', 'top', { x: 0, y: -1 }],
  ['Top right corner', 'top right', { x: 1, y: -1 }],
  ['Right edge', 'right', { x: 1, y: 0 }],
  ['Bottom right corner', 'bottom right', { x: 1, y: 1 }],
  ['Bottom edge', 'bottom', { x: 0, y: 1 }],
  ['Bottom left corner', 'bottom left', { x: -1, y: 1 }],
  ['Left edge', 'left', { x: -1, y: 0 }],
];
const MIDDLE: Grip = { x: 0, y: 0 };

interface Geometry {
  cropping: Cropping;
  /** The box in the pane. */
  shown: Rect;
  limits: Limits;
  toPixels(point: Point): Point;
  preview(box: Rect): void;
}

/** The crop's box, on the whole picture. */
class CropOverlay extends Overlay {
  static override styles = [
    overlayStyles,
    css`
      .box {
        --line: #fff5 0 1px, #0000 0;
        position: absolute;
        background:
          linear-gradient(90deg, var(--line)) 50% / calc(100% / 3) 100%,
          linear-gradient(var(--line)) 0 50% / 100% calc(100% / 3);
        box-shadow: inset 0 0 0 1px #fff, 0 0 0 100vmax #000a;
        cursor: move;
        pointer-events: auto;
        forced-color-adjust: none;
      }
      .box.whole {
        cursor: inherit;
      }
      .handle::before {
        width: 20px;
        height: 20px;
        border-width: 0;
        border-radius: 1px;
        background: none;
        box-shadow: none;
        filter: drop-shadow(0 0 1px #000);
        translate: var(--x, 0) var(--y, 0);
      }
      .top::before {
        --y: 8px;
        border-top-width: 4px;
      }
      .bottom::before {
        --y: -8px;
        border-bottom-width: 4px;
      }
      .left::before {
        --x: 8px;
        border-left-width: 4px;
      }
      .right::before {
        --x: -8px;
        border-right-width: 4px;
      }
      .top, .bottom {
        cursor: ns-resize;
      }
      .left, .right {
        cursor: ew-resize;
      }
      .top.left, .bottom.right {
        cursor: nwse-resize;
      }
      .top.right, .bottom.left {
        cursor: nesw-resize;
      }
      /* At the pane's edge they would draw a box that is not the crop. */
      .away:not(.end, :focus-visible) {
        opacity: 0;
        pointer-events: none;
      }
      .end::before {
        width: 14px;
        height: 14px;
        border-radius: 50%;
        background: #fff;
      }
      .grid {
        --line: #fff9 0 1px, #0004 0 2px, #0000 0;
        background: linear-gradient(90deg, var(--line)) 50% / 36px, linear-gradient(var(--line)) 0 50% / 100% 36px;
        opacity: 0;
      }
      .grid.held {
        opacity: 1;
      }
      /* The whole box is what a pointer drags. This one is for the keys. */
      .middle {
        pointer-events: none;
      }
    `,
  ];

  #angle: number | undefined;

  /** A crop is set on the whole picture. */
  protected override update(changes: PropertyValues): void {
    if (changes.has('pane') && !changes.get('pane')) this.pane?.fit();
    super.update(changes);
  }

  protected override updated(): void {
    super.updated();
    const { angle = 0 } = this.workspace.frame;
    if (angle !== (this.#angle ?? angle)) {
      this.renderRoot.querySelector('.grid')?.animate({ opacity: [1, 1] }, GRID_MS);
    }
    this.#angle = angle;
  }

  protected renderMarks(pane: ToolPane): TemplateResult {
    const { frame, loader, ui } = this.workspace;
    if (ui.options.horizon) {
      const [from, to] = ui.options.horizon.map((end) => inPane(pane, end));
      return html`<svg aria-hidden="true"><path d="M${from.x} ${from.y}L${to.x} ${to.y}" /></svg>`;
    }
    const isTurning = frame.angle !== loader.current?.resolved.state.frame.angle;
    const { shown, cropping } = this.#geometry(pane);
    const { x, y, width, height } = shown;
    const place = `left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px`;
    return html`
      <div class="clip"><div class="box ${cropping.isWhole ? 'whole' : ''}" .style=${place}></div></div>
      <div class="clip grid ${isTurning ? 'held' : ''}"></div>
    `;
  }

  protected override handles(pane: ToolPane): Handle[] {
    const { horizon } = this.workspace.ui.options;
    if (horizon) return this.#ends(pane, horizon);
    const geometry = this.#geometry(pane);
    const { cropping, shown, limits, toPixels, preview } = geometry;
    const rim = GRIPS.map(([name, className, grip]) => ({
      name: `${name} of the crop`,
      className,
      at: gripPoint(shown, grip),
      move: (to: Point) => preview(resized(cropping.box, grip, toPixels(to), limits)),
    }));
    return [...rim, middle(geometry)];
  }

  protected begin(pane: ToolPane, at: Point): Drag {
    if (this.workspace.ui.options.horizon) return this.#drawHorizon(pane, at);
    const geometry = this.#geometry(pane);
    const { cropping, shown, limits, toPixels, preview } = geometry;
    const isInside = !cropping.isWhole && contains(shown, { ...at, width: 0, height: 0 });
    const move = (to: Point): void => preview(drawn(toPixels(at), toPixels(to), limits));
    return this.hold(isInside ? middle(geometry) : { at, move }, at);
  }

  #ends(pane: ToolPane, horizon: Horizon): Handle[] {
    const { workspace } = this;
    return ['Start', 'End'].map((name, index) => ({
      name: `${name} of the horizon`,
      className: 'end',
      at: inPane(pane, horizon[index]),
      move: (to) => setOptions(workspace, { horizon: horizon.with(index, inPicture(pane, to)) }),
      accept: () => levelHorizon(workspace),
    }));
  }

  #drawHorizon(pane: ToolPane, from: Point): Drag {
    const { workspace } = this;
    const before = workspace.ui.options.horizon;
    let isDrawn = false;
    return {
      move: (event) => {
        const to = this.locate(event);
        isDrawn = distance(from, to) >= LEAST_LINE;
        const horizon = isDrawn ? [from, to].map((end) => inPicture(pane, end)) : before;
        setOptions(workspace, { horizon });
      },
      end: () => isDrawn && levelHorizon(workspace),
      cancel: () => this.isConnected && setOptions(workspace, { horizon: before }),
    };
  }

  #geometry(pane: ToolPane): Geometry {
    const { workspace } = this;
    const cropping = new Cropping(pane.picture, workspace.frame);
    const toPane = DOMMatrix.fromMatrix(stretch(bounds(cropping.whole), pane.shown));
    const ratio = cropping.lock(workspace.ui.options.ratio);
    return {
      cropping,
      shown: transformRect(cropping.box, toPane),
      limits: { whole: cropping.whole, least: Math.max(1, LEAST_SIDE / toPane.a), ratio },
      toPixels: (point) => toPane.inverse().transformPoint(point),
      preview: (box) => setFrame(workspace, cropping.withBox(box), 'preview'),
    };
  }
}

function inPane({ shown }: ToolPane, { x, y }: Point): Point {
  return { x: shown.x + x * shown.width, y: shown.y + y * shown.height };
}

function inPicture({ shown }: ToolPane, { x, y }: Point): Point {
  return { x: (x - shown.x) / shown.width, y: (y - shown.y) / shown.height };
}

function middle({ cropping: { box, whole }, shown, toPixels, preview }: Geometry): Handle {
  return {
    name: 'Middle of the crop',
    className: 'middle',
    at: gripPoint(shown, MIDDLE),
    move: (to) => preview(centred(box, toPixels(to), whole)),
  };
}

define('semi-sparse-crop-overlay', CropOverlay);
