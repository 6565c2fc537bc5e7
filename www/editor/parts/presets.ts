import { css, html, type TemplateResult } from 'lit';
import type { Photo } from '../../engine/photo.ts';
import { PRESETS, type Preset } from '../../settings/index.ts';
import { applyPreset, isPresetInUse } from '../commands/presets.ts';
import { base } from '../style/base.ts';
import { COMPACT } from '../style/breakpoints.ts';
import { PRESET_TILE, sizeToCover } from '../thumbnail-size.ts';
import { define, Part } from './part.ts';
import { thumbnail } from './thumbnail.ts';

/** The presets, each shown on the open photo. */
class Presets extends Part {
  static override styles = [
    base,
    css`
      ul {
        display: grid;
        grid-template-columns: repeat(4, minmax(0, 1fr));
        gap: 8px 6px;
      }
      button {
        display: block;
        width: 100%;
        color: var(--_muted);
        font-size: 11px;
        line-height: 1.2;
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
      button:hover {
        color: var(--_text);
      }
      button[aria-pressed='true'] {
        color: var(--_accent);
        font-weight: 600;
      }
      [aria-pressed='true'] canvas {
        outline: 2px solid var(--_accent);
        outline-offset: 1px;
      }
      /* Where room is short, one row that scrolls leaves the sliders in sight. */
      @container (height < 600px) or ${COMPACT} {
        ul {
          grid-auto-flow: column;
          grid-template-columns: none;
          grid-auto-columns: ${PRESET_TILE.width}px;
          margin: -4px -16px;
          padding: 4px 16px;
          overflow-x: auto;
          align-items: start;
        }
      }
    `,
  ];

  #photo: Photo | undefined;
  #making: AbortController | undefined;
  #thumbnails = new Map<Preset, ImageData>();
  #revealed: Element | null = null;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#follow(undefined);
  }

  protected override willUpdate(): void {
    super.willUpdate();
    this.#follow(this.isConnected ? this.workspace.roll.photo : undefined);
  }

  protected override render(): TemplateResult {
    const { workspace } = this;
    const item = (preset: Preset): TemplateResult => html`
      <li>
        <button
          aria-pressed=${isPresetInUse(workspace, preset)}
          @click=${() => applyPreset(workspace, preset)}
        >
          ${thumbnail(this.#thumbnails.get(preset))}${preset.label}
        </button>
      </li>
    `;
    return html`<ul aria-label="Presets">${PRESETS.map(item)}</ul>`;
  }

  /** Brings the preset in use into a row that scrolls. `scrollIntoView` would move the host too. */
  protected override updated(): void {
    const chosen = this.renderRoot.querySelector('[aria-pressed=true]');
    const list = this.renderRoot.querySelector('ul');
    if (!chosen || !list || chosen === this.#revealed) return;
    this.#revealed = chosen;
    const [tile, row] = [chosen, list].map((element) => element.getBoundingClientRect());
    if (tile.left >= row.left && tile.right <= row.right) return;
    list.scrollLeft += (tile.left + tile.right - row.left - row.right) / 2;
  }

  #follow(photo: Photo | undefined): void {
    if (photo === this.#photo) return;
    this.#photo = photo;
    this.#thumbnails = new Map();
    this.#making?.abort();
    this.#making = new AbortController();
    // Presets work without thumbnails, and the viewer reports whatever is wrong with the photo.
    if (photo) this.#make(photo, this.#making.signal).catch(() => {});
  }

  async #make(photo: Photo, signal: AbortSignal): Promise<void> {
    const thumbnails = this.#thumbnails;
    const size = sizeToCover(photo.picture, PRESET_TILE);
    for (const preset of PRESETS) {
      thumbnails.set(preset, await photo.thumbnail(preset.steps, size, signal));
      this.requestUpdate();
    }
  }
}

define('semi-sparse-presets', Presets);
