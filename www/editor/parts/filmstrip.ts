import { css, html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { clamp } from '../../core/numbers.ts';
import { openDialog } from '../commands/dialogs.ts';
import { applyToAll } from '../commands/looks.ts';
import { closePhotos } from '../commands/photos.ts';
import type { PhotoEntry } from '../document/photo-entry.ts';
import { base } from '../style/base.ts';
import { STACKED } from '../style/breakpoints.ts';
import { FILMSTRIP_TILE } from '../thumbnail-size.ts';
import { FilmstripThumbnails } from './filmstrip-thumbnails.ts';
import { icon } from './icons.ts';
import { thumbnail } from './thumbnail.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** Every photo of the album, and what can be done to all of them. */
class Filmstrip extends WorkspaceElement {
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
      .entry, canvas {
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
      .entry:focus-visible {
        outline-offset: 4px;
      }
      .entry .icon {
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
        .entry, canvas {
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

  readonly #thumbnails = new FilmstripThumbnails(() => this.requestUpdate());
  #shown: PhotoEntry | undefined;

  protected override render(): TemplateResult {
    const { workspace } = this;
    const { entries } = workspace.album;
    const { current } = workspace.loader;
    const exportAll = html`
      <button class="button outlined export" @click=${() => openDialog(workspace, 'export-all')}>
        Export all
      </button>
    `;
    const actions = html`
      <div class="all">
        <span class="count muted">${entries.indexOf(current as PhotoEntry) + 1} of ${entries.length}</span>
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
          entries,
          (entry) => entry,
          (entry) => this.#renderEntry(entry),
        )}
      </ul>
      ${current ? actions : nothing}
    `;
  }

  protected override updated(): void {
    if (this.isConnected) this.#thumbnails.advance(this.workspace);
    const { current } = this.workspace.loader;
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
    strip.scrollLeft = clamp(strip.scrollLeft, earliest, latest);
  }

  #renderEntry(entry: PhotoEntry): TemplateResult {
    const { workspace } = this;
    const { album, loader } = workspace;
    const remove = (): void => closePhotos(workspace, [entry]);
    const trouble =
      entry.problem ?? (entry.saveStatus === 'unsaved' ? 'Not kept on this device' : undefined);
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
          class="entry"
          aria-label=${entry.name}
          aria-current=${entry === loader.current}
          aria-description=${trouble ?? nothing}
          title=${[entry.name, trouble].filter(Boolean).join('\n')}
          tabindex=${entry === (loader.current ?? album.entries[0]) ? 0 : -1}
          @click=${() => loader.select(entry)}
        >
          ${thumbnail(this.#thumbnails.of(entry))} ${trouble && icon('alert')}
        </button>
        <button class="remove" tabindex="-1" aria-label="Close ${entry.name}" @click=${remove}>
          ${icon('close')}
        </button>
      </li>
    `;
  }
}

define('semi-sparse-filmstrip', Filmstrip);
