import { css, html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Preset } from '../../edit/index.ts';
import { PRESETS } from '../../edit/index.ts';
import { applyPreset, isPresetInUse, NONE } from '../commands/presets.ts';
import { base } from '../style/base.ts';
import { COMPACT } from '../style/breakpoints.ts';
import { PRESET_TILE } from '../thumbnail-size.ts';
import { presetThumbnails } from '../thumbnails/presets.ts';
import { revealInRow } from './focus.ts';
import { thumbnail } from './thumbnail.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** Two rows, which leaves the sliders in sight. */
const FIRST_FEW = 8;

/** The presets, each shown on the open photo. */
class Presets extends WorkspaceElement {
  static override styles = [
    base,
    css`
      :host {
        display: block;
      }
      .heading {
        display: flex;
        align-items: center;
        justify-content: space-between;
        margin: 0 -4px 6px 0;
      }
      h2 {
        font-weight: 600;
      }
      .link {
        font-size: 12px;
      }
      ul {
        display: grid;
        grid-template-columns: repeat(4, minmax(0, 1fr));
        gap: 8px 6px;
      }
      .folded li:nth-child(n + ${FIRST_FEW + 1}):not(:has([aria-pressed='true'])) {
        display: none;
      }
      li button {
        display: block;
        width: 100%;
        color: var(--_muted);
        font-size: 11px;
        line-height: 1.2;
      }
      bdi {
        display: block;
      }
      canvas {
        display: block;
        width: 100%;
        margin-bottom: 5px;
        aspect-ratio: 5 / 4;
        border-radius: calc(var(--_radius) * 0.75);
        outline: 1px solid #8883;
        outline-offset: -1px;
        background: var(--_surface);
        object-fit: cover;
        object-position: 50% 25%;
      }
      li button:hover {
        color: var(--_text);
      }
      li button[aria-pressed='true'] {
        color: var(--_accent);
        font-weight: 600;
      }
      [aria-pressed='true'] canvas {
        outline: 2px solid var(--_accent);
        outline-offset: 1px;
      }
      /* Where room is short, they are all in one row that scrolls. */
      @container (height < 700px) or ${COMPACT} {
        .heading {
          display: none;
        }
        ul {
          grid-auto-flow: column;
          grid-template-columns: none;
          grid-auto-columns: ${PRESET_TILE.width}px;
          margin: -4px -16px 0;
          padding: 4px 16px;
          overflow-x: auto;
          align-items: start;
        }
        ul.folded li:nth-child(n):not(:has([aria-pressed='true'])) {
          display: block;
        }
      }
      @container ${COMPACT} {
        canvas {
          margin-bottom: 4px;
          aspect-ratio: 3 / 2;
        }
      }
    `,
  ];

  #isUnfolded = false;
  #revealed: Element | null = null;

  protected override render(): TemplateResult {
    const { workspace } = this;
    const presets = [NONE, ...workspace.ownPresets, ...PRESETS];
    const { photo } = workspace.loader;
    const images = photo && this.isConnected ? presetThumbnails(photo) : undefined;
    const redraw = this.#redraw;
    const item = (preset: Preset): TemplateResult => html`
      <li>
        <button
          aria-pressed=${isPresetInUse(workspace, preset)}
          title=${workspace.ownPresets.includes(preset) ? preset.label : nothing}
          @click=${() => applyPreset(workspace, preset)}
        >
          ${thumbnail(images?.of(preset, redraw))}<bdi class="clipped">${preset.label}</bdi>
        </button>
      </li>
    `;
    return html`
      <div class="heading">
        <h2>Presets</h2>
        <button class="link" aria-expanded=${this.#isUnfolded} @click=${this.#fold}>
          ${this.#isUnfolded ? 'Show fewer' : `Show all ${presets.length}`}
        </button>
      </div>
      <ul class=${this.#isUnfolded ? '' : 'folded'} aria-label="Presets">
        ${repeat(presets, ({ id }) => id, item)}
      </ul>
    `;
  }

  protected override updated(): void {
    const chosen = this.renderRoot.querySelector('[aria-pressed=true]');
    const list = this.renderRoot.querySelector('ul');
    if (chosen && list && chosen !== this.#revealed) revealInRow(chosen, list);
    this.#revealed = chosen;
  }

  readonly #redraw = (): void => this.requestUpdate();

  #fold(): void {
    this.#isUnfolded = !this.#isUnfolded;
    this.requestUpdate();
  }
}

define('semi-sparse-presets', Presets);
