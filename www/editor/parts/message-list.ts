import { css, html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Message, MessageAction } from '../state/messages.ts';
import { base } from '../style/base.ts';
import { type Icon, icon, iconButton } from './icons.ts';
import { define, Part } from './part.ts';

const ICONS: Record<Message['kind'], Icon> = {
  error: 'alert',
  notice: 'info',
  confirmation: 'check',
};

/** Messages, and the sign that a photo is opening, over the top of the picture. */
class MessageList extends Part {
  static override styles = [
    base,
    css`
      :host {
        position: absolute;
        z-index: 2;
        inset: 12px;
        display: flex;
        flex-direction: column;
        align-items: center;
        pointer-events: none;
      }
      .card {
        max-width: min(100%, 560px);
        margin-bottom: 8px;
        overflow: auto;
        border: 1px solid var(--_border);
        border-radius: calc(var(--_radius) * 1.25);
        background: var(--_background);
        box-shadow: var(--_shadow);
        pointer-events: auto;
      }
      .list {
        max-height: max(50%, 160px);
      }
      .message, .opening {
        display: flex;
        gap: 10px;
        align-items: center;
        padding: 4px 4px 4px 14px;
      }
      .message + .message {
        border-top: 1px solid var(--_border);
      }
      .message p {
        flex: 1;
        padding: 6px 0;
        overflow-wrap: anywhere;
      }
      .message > .icon {
        color: var(--_accent);
      }
      .error > .icon {
        color: var(--_danger);
      }
      .summary {
        position: sticky;
        top: 0;
        padding-right: 10px;
        background: inherit;
        font-weight: 600;
      }
      /* A photo that opens at once needs no sign. */
      .opening {
        padding: 10px 16px 10px 14px;
        animation: appear 0.15s 0.25s backwards;
      }
    `,
  ];

  protected override render(): TemplateResult {
    const { roll, messages } = this.workspace;
    const { list } = messages;
    const progress = roll.opening && `Opening ${roll.opening.name}…`;
    const confirmation = list.find(({ kind }) => kind === 'confirmation')?.text;
    const opening = html`
      <div class="card opening" aria-hidden="true">
        <span class="spinner"></span><span class="clipped">${progress}</span>
      </div>
    `;
    const summary = html`
      <div class="message summary">
        <p>${list.length} messages</p>
        <button class="link" @click=${() => messages.clear()}>Dismiss all</button>
      </div>
    `;
    const card = html`
      <div class="card list">
        ${list.length > 2 ? summary : nothing}
        ${repeat(
          list,
          (message) => message,
          (message) => this.#renderMessage(message),
        )}
      </div>
    `;
    return html`
      <p class="unseen" aria-live="polite">${progress ?? confirmation}</p>
      ${list.length > 0 ? card : nothing} ${progress ? opening : nothing}
    `;
  }

  #renderMessage(message: Message): TemplateResult {
    const { kind, text, actions = [] } = message;
    const dismiss = (): void => this.workspace.messages.dismiss(message);
    const button = (action: MessageAction): TemplateResult => html`
      <button class="link" @click=${() => this.workspace.messages.act(message, action)}>${action.label}</button>
    `;
    return html`
      <div class="message ${kind}">
        ${icon(ICONS[kind])}
        <p role=${kind === 'confirmation' ? nothing : 'alert'}>${text}</p>
        ${actions.map(button)}
        ${iconButton('close', 'Dismiss', dismiss)}
      </div>
    `;
  }
}

define('semi-sparse-messages', MessageList);
