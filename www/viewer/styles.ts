import { css } from 'lit';
import { GAP, STRIP_PANES } from './arrangement.ts';

export const stageStyles = css`
  :host {
    /* The editor resolves the theme. The fallbacks serve a viewer that stands alone. */
    --accent: var(--_accent, #2f6fed);
    --surface: var(--_surface, #fff);
    --text: var(--_text, #1b1d21);
    --muted: var(--_muted, #5c616b);
    --border: var(--_border, #d5d8dd);
    --radius: var(--_radius, 8px);
    /* What lies over the picture has to be legible on any picture, in either theme. */
    --chip: rgb(18 19 22 / 0.72);
    --halo: 0 0 0 1px rgb(0 0 0 / 0.35);
    --inset: 12px;
    position: relative;
    display: flex;
    flex-direction: column;
    width: 100%;
    height: 100%;
    overflow: hidden;
    background: var(--_stage, #e9eaec);
    color: var(--text);
    font-variant-numeric: tabular-nums;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  :host([bare]) {
    --inset: 0px;
  }
  @container (width < 520px) {
    :host(:not([bare])) {
      --inset: 8px;
    }
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }

  .stage {
    position: relative;
    flex: 1;
    min-height: 0;
    margin: var(--inset) var(--inset) 0;
    /* Until the user zooms in, a finger scrolls the page as it would over any picture. */
    touch-action: pan-x pan-y;
  }
  .stage:focus-visible {
    border-radius: 2px;
    outline-offset: calc(var(--inset) / 2 - 2px);
  }
  .stage[data-drag='wipe'] {
    touch-action: pan-y;
    cursor: ew-resize;
  }
  .stage:is([data-drag='row'], [data-drag='tool']) {
    cursor: crosshair;
  }
  .stage[data-drag='pan'] {
    cursor: grab;
  }
  .stage[data-drag='pan']:active {
    cursor: grabbing;
  }
  .stage:is([data-drag='pan'], [data-drag='tool']),
  :host([standalone]) .stage {
    touch-action: none;
  }

  .panes {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template-columns: repeat(var(--columns, 1), var(--pane-width));
    grid-auto-rows: var(--pane-height);
    place-content: center;
    gap: ${GAP}px;
    direction: ltr;
  }
  [data-strip='beside'] {
    --share: calc((var(--pane-height) - ${(STRIP_PANES - 1) * GAP}px) / ${STRIP_PANES});
    grid-template: repeat(${STRIP_PANES}, var(--share)) / var(--pane-width) calc(var(--share) * var(--aspect));
    grid-auto-flow: column;
  }
  [data-strip='beside'] > :last-of-type {
    grid-area: 1 / 1 / -1;
  }
  [data-strip='below'] {
    --share: calc((var(--pane-width) - ${(STRIP_PANES - 1) * GAP}px) / ${STRIP_PANES});
    grid-template: var(--pane-height) calc(var(--share) / var(--aspect)) / repeat(${STRIP_PANES}, var(--share));
  }
  [data-strip='below'] > :last-of-type {
    grid-area: 1 / 1 / auto / -1;
  }
  [data-strip] > :last-of-type {
    width: var(--pane-width);
    height: var(--pane-height);
  }
  [data-strip] > :not(:last-of-type) {
    cursor: pointer;
  }
  .pane {
    position: relative;
    background: repeating-conic-gradient(#8884 0 25%, #8881 0 50%) 0 0 / 16px 16px;
  }
  :host(:not([stage])) .pane {
    background: #8882;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  .label {
    position: absolute;
    top: 6px;
    left: 6px;
    padding: 0 8px;
    border-radius: 10px;
    background: var(--chip);
    color: #fff;
    font-size: 11px;
    font-weight: 500;
    line-height: 20px;
    white-space: nowrap;
    pointer-events: none;
  }
  .side {
    position: absolute;
    inset: 0;
    container-type: size;
  }
  /* On a strip or a speck, a label would hide the picture. */
  @container (max-width: 64px) or (max-height: 36px) {
    .label {
      display: none;
    }
  }
  @container (max-width: 240px) {
    .label {
      top: 3px;
      left: 3px;
      padding: 0 6px;
      font-size: 10px;
      line-height: 16px;
    }
    .long {
      display: none;
    }
  }
  .wiped .side:nth-child(1) {
    clip-path: inset(0 calc(100% - var(--wipe)) 0 0);
  }
  .wiped .side:nth-child(2) {
    clip-path: inset(0 0 0 var(--wipe));
  }
  .wiped .side:nth-child(2) .label {
    right: 6px;
    left: auto;
  }

  .divider {
    position: absolute;
    top: 0;
    bottom: 0;
    left: var(--wipe);
    display: grid;
    place-items: center;
    width: 32px;
    margin-left: -16px;
    outline: none;
    cursor: ew-resize;
    touch-action: pan-y;
  }
  .divider::before {
    content: '';
    position: absolute;
    inset: 0 15px;
    background: #fff;
    box-shadow: var(--halo);
  }
  .divider svg {
    position: relative;
    width: 32px;
    height: 32px;
    border-radius: 50%;
    background: #fff;
    box-shadow: var(--halo), 0 2px 8px rgb(0 0 0 / 0.35);
    fill: none;
    stroke: #1b1d21;
    stroke-width: 1.75;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .divider:focus-visible svg {
    outline: 3px solid var(--accent);
  }

  .marker {
    position: absolute;
    top: var(--row);
    right: 0;
    left: 0;
    height: 20px;
    margin-top: -10px;
    rotate: var(--tilt);
    cursor: ns-resize;
    touch-action: none;
  }
  .marker::before {
    content: '';
    position: absolute;
    inset: 9.5px 0;
    background: #fff;
    box-shadow: var(--halo);
  }
`;
