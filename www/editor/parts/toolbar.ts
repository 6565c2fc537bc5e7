import { css, html, nothing, type TemplateResult } from 'lit';
import { openDialog } from '../commands/dialogs.ts';
import { redo, undo } from '../commands/history.ts';
import { browse, closePhotos } from '../commands/photos.ts';
import type { Page } from '../state/ui-state.ts';
import { base } from '../style/base.ts';
import { icon, iconButton } from './icons.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** A longer file name takes the room of the words beside the layouts' icons. */
const SHORT_NAME = 14;

/** The file on the left, then the ways to look at it, then the ways out. */
class Toolbar extends WorkspaceElement {
  static override styles = [
    base,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr) auto auto;
        gap: 0 16px;
        align-items: center;
        padding: 8px 12px;
        border-bottom: 1px solid var(--_border);
        background: var(--_background);
      }
      .file, .actions, .brand {
        display: flex;
        gap: 2px;
        align-items: center;
        min-height: var(--_control);
      }
      .actions {
        grid-column: -2;
        justify-content: end;
      }
      .brand {
        gap: 8px;
        margin-right: 10px;
        font-size: 15px;
        font-weight: 650;
        letter-spacing: -0.01em;
      }
      .logo {
        width: 24px;
        height: 24px;
      }
      .rule {
        flex: none;
        height: 18px;
        margin: 0 6px;
        border-left: 1px solid var(--_border);
      }
      .name {
        margin-left: 4px;
        font-weight: 500;
      }
      /* A size that does not fit beside the name drops to a second line, out of sight. */
      .title {
        display: flex;
        flex-wrap: wrap;
        min-width: 0;
        height: 1.4em;
        overflow: hidden;
      }
      .size {
        margin-left: 8px;
        white-space: nowrap;
      }
      .close {
        color: var(--_muted);
      }
      .close .icon {
        width: 15px;
      }
      .primary {
        margin-left: 8px;
      }
      /* As wide as the panel below, which leaves the view controls over the picture. */
      @container (width >= 1100px) {
        .actions {
          min-width: 304px;
        }
      }
      @container (width < 1280px) {
        .size, .editing .brand, .file .rule {
          display: none;
        }
      }
      @container (width < 900px) {
        .browse {
          width: var(--_control);
          padding: 0;
        }
        .browse span, .help {
          display: none;
        }
      }
      /* What is left out here is room for the file's name. */
      @container (width < 820px) {
        :host {
          column-gap: 4px;
        }
        .editing ~ * .theme, .rule, .primary .icon {
          display: none;
        }
      }
      @container (width < 720px) {
        :host {
          grid-template-columns: minmax(0, 1fr) auto;
          gap: 4px 0;
          padding: 6px 8px;
        }
        semi-sparse-view-bar {
          grid-area: 2 / 1 / 3 / -1;
        }
        .file, .actions {
          grid-row: 1;
          gap: 0;
        }
        .primary {
          margin-left: 4px;
          padding: 0 10px;
        }
        .file .button, .actions .square {
          width: 32px;
        }
      }
    `,
  ];

  protected override render(): TemplateResult {
    const { workspace } = this;
    const { page } = workspace.ui;
    const { canUndo, canRedo } = workspace.history;
    const name = workspace.loader.current?.name ?? '';
    const isEditing = workspace.loader.current !== undefined;
    return html`
      <div class="file ${isEditing ? 'editing' : ''}">
        ${page ? html`<p class="brand">${LOGO} Semisparse</p>` : nothing} ${this.#renderFile()}
      </div>
      ${
        isEditing && workspace.has('views')
          ? html`<semi-sparse-view-bar ?terse=${name.length > SHORT_NAME} .workspace=${workspace}></semi-sparse-view-bar>`
          : nothing
      }
      <div class="actions">
        ${(isEditing || canUndo || canRedo) && workspace.has('history') ? this.#renderHistory() : nothing}
        ${page ? this.#renderTheme(page) : nothing} ${isEditing ? this.#renderExits() : nothing}
      </div>
    `;
  }

  #renderFile(): TemplateResult | typeof nothing {
    const { workspace } = this;
    const { current, photo } = workspace.loader;
    if (!current || !workspace.has('open')) return nothing;
    const { name } = current;
    return html`
      <button class="button browse" aria-label="Open photos" @click=${() => browse(workspace)}>
        ${icon('open')}<span>Open</span>
      </button>
      <span class="rule"></span>
      <p class="title">
        <bdi class="name clipped" title=${name}>${name}</bdi>
        <span class="size muted">${photo && `${photo.picture.width} × ${photo.picture.height}`}</span>
      </p>
      ${iconButton('close', 'Close photo', () => closePhotos(workspace, [current]), !workspace.isSwitching)}
    `;
  }

  #renderHistory(): TemplateResult {
    const { workspace } = this;
    return html`
      ${iconButton('undo', 'Undo', () => undo(workspace), workspace.history.canUndo)}
      ${iconButton('redo', 'Redo', () => redo(workspace), workspace.history.canRedo)}
      <span class="rule"></span>
    `;
  }

  /** Going back to the system's own theme follows the system again. */
  #renderTheme(page: Page): TemplateResult {
    const switchTheme = (): void => {
      const opposite = matchMedia('(prefers-color-scheme: dark)').matches ? 'light' : 'dark';
      page.chooseTheme(this.workspace.ui.theme === opposite ? 'auto' : opposite);
    };
    return iconButton('theme', 'Switch between light and dark', switchTheme);
  }

  #renderExits(): TemplateResult {
    const { workspace } = this;
    const help = iconButton('help', 'Help', () => openDialog(workspace, 'help'));
    const share = iconButton('share', 'Share or embed', () => openDialog(workspace, 'share'));
    const save = html`
      <button class="button primary" @click=${() => openDialog(workspace, 'export')}>
        ${icon('export')} Export
      </button>
    `;
    return html`
      ${workspace.has('views') ? help : nothing} ${workspace.has('share') ? share : nothing}
      ${workspace.has('export') ? save : nothing}
    `;
  }
}

/** A slope, a step and a slope: what the filter keeps. */
const LOGO = html`
  <svg class="logo" viewBox="0 0 24 24" aria-hidden="true">
    <rect width="24" height="24" rx="6" fill="#3158d4" />
    <path
      d="m5 17.5 7-2.5V9l7-2.5"
      fill="none"
      stroke="#fff"
      stroke-width="2.25"
      stroke-linecap="round"
      stroke-linejoin="round"
    />
  </svg>
`;

define('semi-sparse-toolbar', Toolbar);
