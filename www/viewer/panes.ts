import { html, nothing, type TemplateResult } from 'lit';
import { clamp } from '../core/numbers.ts';
import { distance, type Point } from '../core/rect.ts';
import type { PaneView } from './arrangement.ts';

const WIPE_STEPS: Record<string, number> = {
  ArrowLeft: -0.02,
  ArrowDown: -0.02,
  ArrowRight: 0.02,
  ArrowUp: 0.02,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -1,
  End: 1,
};

export interface PaneOptions {
  labelOf(view: PaneView): string | undefined;
  /** The factor on a view's contrast. */
  amplification(view: PaneView): number;
  labelled: boolean;
  /** Whether to mark the plotted row. */
  marked: boolean;
  takesTool: boolean;
  /** The share of a wipe that shows the original. */
  wipe: number;
  onWipe(wipe: number): void;
}

/** One view, or two with a wipe between them. */
export function pane(views: readonly PaneView[], options: PaneOptions): TemplateResult {
  const isWiped = views.length > 1;
  const side = (view: PaneView): TemplateResult => {
    const label = options.labelOf(view);
    const factor = options.amplification(view);
    const note = factor > 1 ? html`<span class="long">, amplified</span> ×${factor}` : nothing;
    return html`
      <div class="side">
        <canvas role="img" aria-label=${label} data-view=${view} width="1" height="1" .style=${factor > 1 ? `filter: contrast(${factor})` : ''}></canvas>
        ${options.labelled ? html`<span class="label" aria-hidden="true">${label}${note}</span>` : nothing}
      </div>
    `;
  };
  return html`
    <div class="pane ${isWiped ? 'wiped' : ''}">
      ${views.map(side)} ${options.marked ? html`<div class="marker" data-grip="row"></div>` : nothing}
      ${isWiped ? divider(options) : nothing} ${options.takesTool ? html`<slot></slot>` : nothing}
    </div>
  `;
}

function divider({ wipe, onWipe }: PaneOptions): TemplateResult {
  const percent = Math.round(wipe * 100);
  const onKey = (event: KeyboardEvent): void => {
    const step = WIPE_STEPS[event.key];
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    onWipe(clamp(wipe + step, 0, 1));
  };
  return html`
    <div
      class="divider"
      data-grip="wipe"
      role="slider"
      tabindex="0"
      aria-label="Before and after"
      aria-valuemin="0"
      aria-valuemax="100"
      aria-valuenow=${percent}
      aria-valuetext="${percent}% original"
      @keydown=${onKey}
    >
      <svg viewBox="0 0 32 32" aria-hidden="true"><path d="m13 12-4 4 4 4m6-8 4 4-4 4" /></svg>
    </div>
  `;
}

/** The nearest pane to a point of the browser's viewport, and where the point lies in fractions of it. */
export function locate(root: ParentNode, point: Point): Point & { index: number } {
  const places = Array.from(root.querySelectorAll('.pane'), (element, index) => {
    const { left, top, right, bottom, width, height } = element.getBoundingClientRect();
    const inside = { x: clamp(point.x, left, right), y: clamp(point.y, top, bottom) };
    return {
      index,
      x: (inside.x - left) / width,
      y: (inside.y - top) / height,
      away: distance(inside, point),
    };
  });
  return places.sort((a, b) => a.away - b.away)[0] ?? { index: 0, x: 0.5, y: 0.5 };
}
