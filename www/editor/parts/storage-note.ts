import { css, html, nothing, type TemplateResult } from 'lit';
import type { Page } from '../state/workspace.ts';
import { icon } from './icons.ts';

export const storageNoteStyles = css`
  .note {
    display: flex;
    gap: 6px;
    align-items: center;
    font-size: 12px;
  }
  .note .icon {
    width: 14px;
  }
  .note .link {
    margin: 0 -4px 0 auto;
  }
`;

/** Says what the device keeps, and offers to erase it. */
export function storageNote(page: Page | undefined): TemplateResult | typeof nothing {
  if (!page || page.storage === 'off') return nothing;
  const text =
    page.storage === 'keeping' ? 'Photos kept on this device' : 'This browser cannot keep photos';
  return html`
    <p class="note muted">
      ${icon('lock')} ${text}
      <button class="link" title="Close every photo and erase it from this browser" @click=${page.forget}>
        Clear all
      </button>
    </p>
  `;
}
