// One line over the picture, which says what its panes are.
import { css, html, nothing, type TemplateResult } from 'lit';
import { EFFECTS } from '../../settings/index.ts';
import { openDialog } from '../commands/dialogs.ts';
import type { Workspace } from '../state/workspace.ts';

const LAYERS = 'Base: edges and shading. Detail: all the rest.';
const COMPARISON = 'At equal strength, L0 makes steps of shading.';

export const captionStyles = css`
  .caption {
    position: relative;
    z-index: 1;
    display: flex;
    flex: none;
    gap: 2px;
    align-items: center;
    justify-content: center;
    min-height: 24px;
    margin-bottom: -8px;
    padding: 0 4px 0 8px;
    font-size: clamp(11px, 3cqw, 12.5px);
    line-height: 1.1;
  }
`;

export function caption(workspace: Workspace): TemplateResult | typeof nothing {
  const { step, tool, isComparing } = workspace;
  if (tool !== 'adjust') return nothing;
  if (workspace.isPickingGrey)
    return html`<p class="caption">Click on something that should be grey or white.</p>`;
  const effect = step && EFFECTS[step.settings.effect];
  const hasBase = effect?.panes.includes('base');
  return html`
    <p class="caption">
      <span class="muted">${isComparing ? COMPARISON : hasBase ? LAYERS : effect?.description}</span>
      <button class="link" @click=${() => openDialog(workspace, 'help')}>About</button>
    </p>
  `;
}
