import { css, html, nothing, type TemplateResult } from 'lit';
import { iconButton } from '../parts/icons.ts';
import { WorkspaceElement } from '../parts/workspace-element.ts';
import { base } from '../style/base.ts';
import { fields } from '../style/fields.ts';

export const dialogStyles = [
  base,
  fields,
  css`
    dialog {
      width: var(--width, 420px);
      max-width: calc(100% - 24px);
      max-height: calc(100% - 24px);
      padding: 0;
      overscroll-behavior: contain;
      scroll-padding-top: 60px;
      border: 1px solid var(--_border);
      border-radius: calc(var(--_radius) * 1.75);
      background: var(--_background);
      box-shadow: var(--_shadow);
      color: inherit;
    }
    dialog::backdrop {
      background: #0007;
    }
    .sheet {
      display: grid;
      grid-template-columns: 100%;
      gap: 16px;
      padding: 0 20px 20px;
    }
    /* The title and the way out stay in view while a small screen scrolls the rest. */
    .title {
      position: sticky;
      z-index: 3;
      top: 0;
      display: flex;
      align-items: center;
      justify-content: space-between;
      margin: 0 -8px -10px 0;
      padding: 12px 0 4px;
      background: var(--_background);
    }
    h2 {
      font-size: 16px;
      font-weight: 650;
    }
    h3 {
      font-weight: 600;
    }
    .close {
      color: var(--_muted);
    }
    .row {
      display: grid;
      grid-template-columns: 84px minmax(0, 1fr);
      align-items: center;
    }
    .problem {
      color: var(--_danger);
      overflow-wrap: anywhere;
    }
    @media (max-width: 480px) {
      dialog {
        margin-bottom: 12px;
      }
      .sheet {
        padding-inline: 16px;
      }
      .row {
        grid-template-columns: 68px minmax(0, 1fr);
      }
    }
  `,
];

/** A modal dialog that is open while the workspace names it. */
export abstract class Dialog extends WorkspaceElement {
  protected abstract readonly heading: string;
  protected abstract get isOpen(): boolean;
  protected abstract renderBody(): TemplateResult;

  #wasOpen = false;

  /** Called before each showing, and after it. */
  protected opening(): void {}
  protected closed(): void {}

  protected close(): void {
    if (this.isOpen) this.workspace.setUi({ dialog: undefined });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.requestUpdate();
  }

  protected override willUpdate(): void {
    super.willUpdate();
    if (this.isOpen === this.#wasOpen) return;
    this.#wasOpen = this.isOpen;
    if (this.isOpen) this.opening();
    else this.closed();
  }

  protected override render(): TemplateResult {
    const content = (): TemplateResult => html`
      <div class="sheet">
        <div class="title">
          <h2 id="heading">${this.heading}</h2>
          ${iconButton('close', 'Close', () => this.close())}
        </div>
        ${this.renderBody()}
      </div>
    `;
    return html`
      <dialog aria-labelledby="heading" @cancel=${this.close} @click=${this.#clickBackdrop}>
        ${this.isOpen ? content() : nothing}
      </dialog>
    `;
  }

  protected override updated(): void {
    const dialog = this.renderRoot.querySelector('dialog');
    if (!dialog || dialog.open === this.isOpen) return;
    if (!this.isOpen) dialog.close();
    else if (this.isConnected) dialog.showModal();
    // The button that takes the focus may have scrolled it.
    dialog.scrollTop = 0;
  }

  /** Whether a stray click outside may close the dialog. */
  protected get isDismissible(): boolean {
    return true;
  }

  #clickBackdrop({ target, currentTarget, clientX: x, clientY: y }: MouseEvent): void {
    if (target !== currentTarget) return;
    const { left, right, top, bottom } = (currentTarget as Element).getBoundingClientRect();
    const isOutside = x < left || x > right || y < top || y > bottom;
    if (isOutside && this.isDismissible) this.close();
  }
}
