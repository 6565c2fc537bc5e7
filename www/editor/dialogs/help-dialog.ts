import { css, html, type TemplateResult } from 'lit';
import { SHORTCUTS } from '../input/shortcuts.ts';
import { paperLink } from '../parts/paper-link.ts';
import { define } from '../parts/workspace-element.ts';
import { Dialog, dialogStyles } from './dialog.ts';

class HelpDialog extends Dialog {
  static override styles = [
    dialogStyles,
    css`
      dialog {
        --width: 600px;
      }
      section {
        display: grid;
        gap: 8px;
      }
      a {
        color: var(--_accent);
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

  protected readonly heading = 'Help';

  protected get isOpen(): boolean {
    return this.workspace.ui.dialog === 'help';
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
      <section>
        <p>
          Semisparse splits a photo in two. The <b>base</b> holds its sharp edges and its smooth
          shading, and the <b>detail</b> all the rest. <b>λ</b> sets how strong a texture goes to the
          detail, and <b>α</b> how much fine structure the base keeps.
        </p>
        <p>
          The filter is that of ${paperLink}, by Huang, Wang, Wang and Ruzhansky (2023). Its base is
          made of slopes. That of the older L0 smoothing is made of flat pieces, which turn shading
          into steps. <b>Compare with L0</b> shows both on your photo.
        </p>
      </section>
      <h3>Keys</h3>
      <dl>${rows}</dl>
      <p class="muted">Arrow keys move a slider, or pan the picture when it has the focus.</p>
    `;
  }
}

define('semi-sparse-help-dialog', HelpDialog);
