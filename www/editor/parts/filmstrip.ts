import { css, html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { openDialog } from '../commands/dialogs.ts';
import { applyToAll } from '../commands/looks.ts';
import { closePhotos } from '../commands/photos.ts';
import type { Shot } from '../document/shot.ts';
import { base } from '../style/base.ts';
import { STACKED } from '../style/breakpoints.ts';
import { FILMSTRIP_TILE } from '../thumbnail-size.ts';
import { ShotThumbnails } from '../thumbnails/shots.ts';
import { icon } from './icons.ts';
import { define, Part } from './part.ts';
import { thumbnail } from './thumbnail.ts';

/** Every photo of the roll, and what can be done to all of them. */
class Filmstrip extends Part {
  static override styles = [
    base,
    css`
      :host {
        display: flex;
        align-items: center;
        border-top: 1px solid var(--_border);
        background: var(--_background);
      }
      ul {
        position: relative;
        display: flex;
        flex: 1;
        gap: 8px;
        padding: 10px 12px;
        overflow-x: auto;
      }
      li {
        position: relative;
        flex: none;
      }
      .shot, canvas {
        display: block;
        width: ${FILMSTRIP_TILE.width}px;
        height: ${FILMSTRIP_TILE.height}px;
        border-radius: calc(var(--_radius) * 0.75);
      }
      canvas {
        background: var(--_surface);
        object-fit: cover;
        object-position: 50% 25%;
      }
      [aria-current='true'] canvas {
        box-shadow: 0 0 0 1px var(--_background), 0 0 0 3px var(--_accent);
      }
      .shot:focus-visible {
        outline-offset: 4px;
      }
      .shot .icon {
        position: absolute;
        bottom: 3px;
        left: 3px;
        border-radius: 50%;
        background: var(--_background);
        color: var(--_danger);
      }
      .remove {
        position: absolute;
        top: 0;
        right: 0;
        display: grid;
        place-items: center;
        width: 24px;
        height: 24px;
        opacity: 0;
      }
      .remove .icon {
        padding: 2px;
        border-radius: 50%;
        background: #000b;
        color: #fff;
        stroke-width: 2.5;
      }
      li:hover .remove {
        opacity: 1;
      }
      @media (hover: none) {
        .remove {
          display: none;
        }
      }
      .all {
        display: flex;
        gap: 8px;
        align-items: center;
        padding: 0 12px;
      }
      .count {
        margin-right: 4px;
        white-space: nowrap;
      }
      /* Just above the presets, the strip must not look like a second row of them. */
      @container ${STACKED} {
        :host {
          border: 0;
          background: var(--_stage);
        }
        .outlined {
          background: var(--_background);
        }
      }
      @container (width < 900px) or (height < 520px) {
        ul {
          gap: 6px;
          padding: 6px 8px;
        }
        .shot, canvas {
          width: 52px;
          height: 40px;
        }
        .all {
          padding: 0 8px;
        }
        .count, .export {
          display: none;
        }
      }
    `,
  ];

  readonly #thumbnails = new ShotThumbnails(() => this.requestUpdate());
  #shown: Shot | undefined;

  protected override render(): TemplateResult {
    const { workspace } = this;
    const { shots, current } = workspace.roll;
    const exportAll = html`
      <button class="button outlined export" @click=${() => openDialog(workspace, 'export-all')}>
        Export all
      </button>
    `;
    const actions = html`
      <div class="all">
        <span class="count muted">${shots.indexOf(current as Shot) + 1} of ${shots.length}</span>
        <button
          class="button outlined"
          title="Give every photo the settings of this one"
          @click=${() => applyToAll(workspace)}
        >
          Apply to all
        </button>
        ${workspace.has('export') ? exportAll : nothing}
      </div>
    `;
    return html`
      <ul aria-label="Photos">
        ${repeat(
          shots,
          (shot) => shot,
          (shot) => this.#renderShot(shot),
        )}
      </ul>
      ${current ? actions : nothing}
    `;
  }

  protected override updated(): void {
    if (this.isConnected) this.#thumbnails.advance(this.workspace.roll);
    const { current } = this.workspace.roll;
    if (current === this.#shown) return;
    this.#shown = current;
    requestAnimationFrame(() => this.#revealCurrent());
  }

  /** Scrolls only the strip: `scrollIntoView` would move the host's page too. */
  #revealCurrent(): void {
    const item = this.renderRoot.querySelector('[aria-current=true]')?.parentElement;
    const strip = item?.parentElement;
    if (!item || !strip) return;
    const latest = item.offsetLeft - item.offsetWidth / 2;
    const earliest = item.offsetLeft + item.offsetWidth * 1.5 - strip.clientWidth;
    strip.scrollLeft = Math.min(latest, Math.max(earliest, strip.scrollLeft));
  }

  #renderShot(shot: Shot): TemplateResult {
    const { workspace } = this;
    const { roll } = workspace;
    const remove = (): void => closePhotos(workspace, [shot]);
    const trouble =
      shot.problem ?? (shot.keeping === 'unkept' ? 'Not kept on this device' : undefined);
    // The strip is one tab stop, however many photos it holds. Arrows move within it.
    const press = (event: KeyboardEvent): void => {
      const { previousElementSibling, nextElementSibling } = event.currentTarget as Element;
      if (event.key === 'ArrowLeft') previousElementSibling?.querySelector('button')?.focus();
      else if (event.key === 'ArrowRight') nextElementSibling?.querySelector('button')?.focus();
      else if (event.key === 'Delete' || event.key === 'Backspace') remove();
      else return;
      event.preventDefault();
    };
    return html`
      <li @keydown=${press}>
        <button
          class="shot"
          aria-label=${shot.name}
          aria-current=${shot === roll.current}
          aria-description=${trouble ?? nothing}
          title=${[shot.name, trouble].filter(Boolean).join('\n')}
          tabindex=${shot === (roll.current ?? roll.shots[0]) ? 0 : -1}
          @click=${() => roll.select(shot)}
        >
          ${thumbnail(this.#thumbnails.of(shot))} ${trouble && icon('alert')}
        </button>
        <button class="remove" tabindex="-1" aria-label="Close ${shot.name}" @click=${remove}>
          ${icon('close')}
        </button>
      </li>
    `;
  }
}

define('semi-sparse-filmstrip', Filmstrip);
