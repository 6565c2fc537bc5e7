import { css, html, nothing, type TemplateResult } from 'lit';
import type { Camera } from './camera.ts';
import type { Stage } from './previews.ts';

const SIGNS = { draft: 'Draft', final: 'Final', failed: 'Preview failed' };
const HINTS = {
  draft: 'A quick approximation. The true result replaces it.',
  final: 'What you see is what will be saved.',
  failed: '',
};

/** The sign of draft or final, with the progress of the whole picture. */
export function status(
  state: Stage | 'failed',
  progress: number,
  retry: () => void,
): TemplateResult {
  const isBusy = state !== 'failed' && progress < 1;
  return html`
    <div class="status" data-state=${state} ?data-busy=${isBusy} title=${HINTS[state]}>
      <span role="status">${SIGNS[state]}</span>
      <progress aria-label="Full-size result" max="100" value=${Math.floor(progress * 100)}></progress>
      ${state === 'failed' ? html`<button @click=${retry}>Try again</button>` : nothing}
    </div>
  `;
}

export interface ZoomActions {
  zoomIn(): void;
  zoomOut(): void;
  fit(): void;
  actualSize(): void;
}

export function zoomButtons(
  camera: Camera,
  actions: ZoomActions,
  closeUp: () => void,
): TemplateResult {
  // aria-disabled, because a button that is disabled under the keyboard's focus would lose it.
  return html`
    <div class="zoom" role="group" aria-label="Zoom">
      <button
        aria-label="Zoom out"
        title="Zoom out (−)"
        aria-disabled=${!camera.canZoomOut}
        @click=${actions.zoomOut}
      >
        <svg viewBox="0 0 12 12" aria-hidden="true"><path d="M1 6h10" /></svg>
      </button>
      <span class="level">${Math.max(1, Math.round(camera.zoom * 100))}%</span>
      <button
        aria-label="Zoom in"
        title="Zoom in (+)"
        aria-disabled=${!camera.canZoomIn}
        @click=${actions.zoomIn}
      >
        <svg viewBox="0 0 12 12" aria-hidden="true"><path d="M1 6h10M6 1v10" /></svg>
      </button>
      <button title="Whole picture (0)" aria-pressed=${camera.isFitted} @click=${actions.fit}>
        Fit
      </button>
      <button title="Actual size (1)" aria-pressed=${camera.zoom === 1} @click=${actions.actualSize}>
        100%
      </button>
      <button title="Actual size, at the spot where α matters most" @click=${closeUp}>Close-up</button>
    </div>
  `;
}

export const footerStyles = css`
  .footer {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
    height: 40px;
    padding: 0 var(--inset);
  }
  .status,
  .zoom {
    display: flex;
    align-items: center;
    gap: 2px;
    white-space: nowrap;
  }
  .status {
    gap: 8px;
    min-width: 0;
  }
  .status::before {
    content: '';
    flex: none;
    box-sizing: border-box;
    width: 8px;
    height: 8px;
    border: 2px solid #d9900f;
    border-radius: 50%;
  }
  .status[data-state='final']::before {
    border: 4px solid #2f9e63;
  }
  .status[data-state='failed']::before {
    border: 4px solid #e5484d;
  }
  .status span {
    min-width: 2.4em;
  }
  progress {
    flex: 0 1 auto;
    width: 120px;
    min-width: 24px;
    height: 4px;
    overflow: hidden;
    border: 0;
    border-radius: 2px;
    background: color-mix(in srgb, currentColor 18%, transparent);
    color: inherit;
    appearance: none;
  }
  .status:not([data-busy]) progress {
    display: none;
  }
  progress::-webkit-progress-bar {
    background: none;
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
  progress::-moz-progress-bar {
    background: var(--accent);
  }
  .level {
    min-width: 5ch;
    text-align: center;
  }
  button {
    display: grid;
    place-items: center;
    min-width: 28px;
    height: 28px;
    padding: 0 8px;
    border: 0;
    border-radius: calc(var(--radius) * 0.75);
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
    touch-action: manipulation;
  }
  button[aria-pressed='true'] {
    background: color-mix(in srgb, currentColor 10%, transparent);
  }
  button[aria-disabled='true'] {
    opacity: 0.35;
    cursor: default;
  }
  button svg {
    width: 12px;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
  }
  @media (hover: hover) {
    button:not([aria-disabled='true']):hover {
      background: color-mix(in srgb, currentColor 16%, transparent);
    }
  }
  @media (pointer: coarse) {
    button {
      min-width: 36px;
      height: 36px;
    }
  }
  /* There is no room for them all, and a pinch does what these two do. */
  @container (width < 390px) {
    .zoom button:has(svg) {
      display: none;
    }
  }

  /* Without buttons the sign floats over the picture, and only while there is something to say. */
  :host([bare]) .footer {
    position: absolute;
    bottom: 8px;
    left: 8px;
    height: 24px;
    padding: 0 10px;
    border-radius: 12px;
    background: var(--chip);
    color: #fff;
    transition: opacity 0.2s 0.15s;
  }
  :host([bare]) .footer:not(:has(button)) {
    pointer-events: none;
  }
  :host([bare][stage='final']) .footer {
    opacity: 0;
  }
`;
