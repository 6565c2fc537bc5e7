import { css, html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Message } from '../state/messages.ts';
import { base } from '../style/base.ts';
import { type Icon, icon, iconButton } from './icons.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

const ICONS: Record<Message['kind'], Icon> = {
  error: 'alert',
  notice: 'info',
  confirmation: 'check',
};

/**
 * Messages, under the picture. Those that stay get a row of their own. What passes by itself lies
 * on the viewer's footer, so that the picture does not move under a brush when it goes.
 */
class MessageList extends WorkspaceElement {
  static override styles = [
    base,
    css`
      :host {
        position: relative;
        z-index: 2;
        display: block;
      }
      .list {
        max-height: max(28cqh, 88px);
        overflow: auto;
        background: var(--_background);
      }
      .message {
        display: flex;
        gap: 4px 10px;
        align-items: center;
        padding: 4px 4px 4px 14px;
      }
      .list .message {
        border-top: 1px solid var(--_border);
      }
      .words {
        display: flex;
        flex: 1;
        flex-wrap: wrap;
        gap: 0 8px;
        align-items: center;
        min-width: 0;
        overflow-wrap: anywhere;
      }
      .words > p {
        margin-right: auto;
      }
      summary {
        display: flex;
        align-items: center;
        width: fit-content;
        cursor: pointer;
      }
      summary::-webkit-details-marker {
        display: none;
      }
      details[open] {
        flex-basis: 100%;
        margin-left: -4px;
      }
      details p {
        padding: 0 4px 4px;
        font: 12px / 1.4 ui-monospace, monospace;
      }
      .message > .icon {
        color: var(--_accent);
      }
      .error > .icon {
        color: var(--_danger);
      }
      .summary {
        position: sticky;
        z-index: 1;
        top: 0;
        padding-right: 10px;
        background: inherit;
        font-weight: 600;
      }
      .passing {
        position: absolute;
        bottom: calc(100% + 2px);
        left: 50%;
        width: max-content;
        max-width: calc(100% - 8px);
        border-radius: var(--_radius);
        background: var(--_background);
        box-shadow: 0 0 0 1px var(--_border);
        line-height: 1.2;
        translate: -50%;
      }
      .passing .message {
        min-height: 36px;
        padding-block: 0;
      }
      .passing .words {
        flex-wrap: nowrap;
      }
      .passing .button {
        height: 32px;
      }
      /* A photo that opens at once needs no sign. */
      .opening {
        padding-right: 14px;
        animation: appear 0.15s 0.25s backwards;
      }
    `,
  ];

  protected override render(): TemplateResult {
    const { loader, messages, ui } = this.workspace;
    const progress = loader.opening && `Opening ${loader.opening.name}…`;
    const confirmation = messages.list.find(({ kind }) => kind === 'confirmation');
    const hasFooter = loader.current !== undefined && ui.features.size > 0;
    const passing = hasFooter ? confirmation : undefined;
    const staying = messages.list.filter((message) => message !== passing);
    const opening = html`
      <div class="passing opening" aria-hidden="true">
        <div class="message"><span class="spinner"></span><span class="clipped">${progress}</span></div>
      </div>
    `;
    const summary = html`
      <div class="message summary">
        <p class="words">${staying.length} messages</p>
        <button class="link" @click=${() => messages.clear()}>Dismiss all</button>
      </div>
    `;
    return html`
      <p class="unseen" aria-live="polite">${progress ?? confirmation?.text}</p>
      ${passing ? html`<div class="passing">${this.#renderMessage(passing)}</div>` : progress && opening}
      <div class="list">
        ${staying.length > 2 ? summary : nothing}
        ${repeat(
          staying,
          (message) => message,
          (message) => this.#renderMessage(message),
        )}
      </div>
    `;
  }

  #renderMessage(message: Message): TemplateResult {
    const { messages } = this.workspace;
    const { kind, text, details, actions = [] } = message;
    return html`
      <div class="message ${kind}">
        ${icon(ICONS[kind])}
        <div class="words">
          <p role=${kind === 'confirmation' ? nothing : 'alert'}>${text}</p>
          ${actions.map(
            (action) =>
              html`<button class="link" @click=${() => messages.act(message, action)}>${action.label}</button>`,
          )}
          ${details && html`<details><summary class="link">Details</summary><p class="muted">${details}</p></details>`}
        </div>
        ${iconButton('close', 'Dismiss', () => messages.dismiss(message))}
      </div>
    `;
  }
}

define('semi-sparse-messages', MessageList);
