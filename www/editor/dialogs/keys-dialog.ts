import { css, html, type TemplateResult } from 'lit';
import { SHORTCUTS } from '../input/shortcuts.ts';
import { define } from '../parts/workspace-element.ts';
import { Dialog, dialogStyles } from './dialog.ts';

class KeysDialog extends Dialog {
  static override styles = [
    dialogStyles,
    css`
      dialog {
        --width: 600px;
      }
      dl {
        columns: 240px;
        column-gap: 36px;
      }
      dl div {
        display: flex;
        align-items: center;
        justify-content: space-between;
        height: 32px;
        break-inside: avoid;
      }
      kbd {
        display: inline-block;
        min-width: 24px;
        margin-left: 4px;
        padding: 2px 6px;
        border: 1px solid var(--_border);
        border-radius: 5px;
        background: var(--_surface);
        font: inherit;
        font-size: 12px;
        text-align: center;
      }
    `,
  ];

  protected readonly heading = 'Keyboard shortcuts';

  protected get isOpen(): boolean {
    return this.workspace.ui.dialog === 'keys';
  }

  protected renderBody(): TemplateResult {
    const modifier = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
    const rows = SHORTCUTS.filter(({ feature }) => !feature || this.workspace.has(feature)).map(
      ({ label, keys: [chord] }) => {
        const keys = chord.replace('Mod', modifier).split(/\+(?=.)/);
        return html`<div><dt>${label}</dt><dd>${keys.map((key) => html`<kbd>${key}</kbd>`)}</dd></div>`;
      },
    );
    return html`
      <dl>${rows}</dl>
      <p class="muted">Arrow keys move a slider, or pan the picture when it has the focus.</p>
    `;
  }
}

define('semi-sparse-keys-dialog', KeysDialog);
