import { css, html, nothing, type TemplateResult } from 'lit';
import type { Workspace } from '../state/workspace.ts';
import { icon } from './icons.ts';

export const storageNoteStyles = css`
  .note {
    display: flex;
    gap: 6px;
    align-items: center;
    font-size: 12px;
  }
  /* A warning must not wait below the fold. */
  .note.unsaved {
    position: sticky;
    bottom: 0;
    background: var(--_background);
    color: var(--_danger);
  }
  .note .icon {
    width: 14px;
  }
  .note .link {
    flex: none;
    margin: 0 -4px 0 auto;
  }
`;

const CLEARING =
  'This browser has not promised to keep them. It may clear them when it is short of room, and ' +
  'Safari does after a week without a visit. Export what you want to keep, and save your presets.';

/** Says what the device keeps, and offers to erase it. */
export function storageNote(workspace: Workspace): TemplateResult | typeof nothing {
  const { album, ui } = workspace;
  const { page } = ui;
  const isEmpty = [...album.known.values()].every(({ status }) => status === 'erased');
  if (!page || page.storage === 'off' || isEmpty) return nothing;
  const isSound = page.storage === 'working';
  const unsaved = album.entries.filter(({ saveStatus }) => saveStatus === 'unsaved');
  const details = isSound && !page.isPersistent ? [CLEARING] : unsaved.map(({ name }) => name);
  return html`
    <p class="note ${isSound ? 'muted' : 'unsaved'}" title=${details.join('\n')}>
      ${icon(isSound && page.isPersistent ? 'lock' : isSound ? 'info' : 'alert')}
      <span aria-live=${isSound ? 'off' : 'polite'}>${describe(workspace, unsaved.length)}</span>
      <button class="link" title="Close every photo and erase it from this browser" @click=${() => page.forget()}>
        Clear all
      </button>
    </p>
  `;
}

function describe({ album, loader, ui }: Workspace, unsaved: number): string {
  const [{ entries }, { current }] = [album, loader];
  const { storage, isPersistent } = ui.page ?? {};
  if (storage === 'working') {
    if (entries.length === 0) return 'Closed photos are kept on this device, for Undo';
    const isSaving = entries.some(({ saveStatus }) => saveStatus !== 'saved');
    if (isSaving) return 'Saving to this device…';
    return `Photos kept on this device${isPersistent ? '' : ', but the browser may clear them'}`;
  }
  const lead = `${storage === 'full' ? 'No room: this' : 'This'} browser cannot keep`;
  if (unsaved === 0) return `${lead} ${storage === 'full' ? 'your presets' : 'photos'}`;
  const isAmong = current?.saveStatus === 'unsaved';
  const others = unsaved - Number(isAmong);
  if (others === 0) return `${lead} this photo as it is now`;
  return `${lead} ${isAmong ? 'this and ' : ''}${others} other photo${others > 1 ? 's' : ''}`;
}
