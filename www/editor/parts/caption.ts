// The words over the picture, which say what its panes are and how they add up.
import { css, html, nothing, type TemplateResult } from 'lit';
import { roundToDecimals } from '../../core/numbers.ts';
import { type ControlKey, EFFECTS, type Effect } from '../../settings/index.ts';
import { openDialog } from '../commands/dialogs.ts';
import type { Workspace } from '../state/workspace.ts';

const LAYERS = 'Base: edges and shading. Detail: all the rest.';
const COMPARISON = 'At equal strength, L0 makes steps of shading.';

/** For each effect that is a sum: its layers, and the setting that multiplies each. */
const GAINS: Partial<Record<Effect, Record<string, ControlKey>>> = {
  smooth: { detail: 'keep' },
  enhance: { detail: 'gain' },
  multiscale: { fine: 'fineGain', medium: 'mediumGain', coarse: 'coarseGain' },
};

export const captionStyles = css`
  .caption {
    position: relative;
    z-index: 1;
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: 0 8px;
    align-items: center;
    justify-content: center;
    min-height: 24px;
    margin-bottom: -8px;
    padding: 3px 4px 0 8px;
    font-size: clamp(11px, 3cqw, 12.5px);
    line-height: 1.1;
  }
  .caption b {
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
`;

export function caption(workspace: Workspace): TemplateResult | typeof nothing {
  const { step, tool, isComparing } = workspace;
  if (tool !== 'adjust') return nothing;
  if (workspace.isPickingGrey)
    return html`<p class="caption">Click on something that should be grey or white.</p>`;
  const effect = step && EFFECTS[step.settings.effect];
  const sum = isComparing ? undefined : sumOf(workspace);
  const hasBase = effect?.panes.includes('base') || (sum && effect?.panes.includes('detail'));
  return html`
    <p class="caption">
      <span class="muted">${isComparing ? COMPARISON : hasBase ? LAYERS : effect?.description}</span>
      <span>
        ${sum && html`<b>${sum}</b>`}
        <button class="link" @click=${() => openDialog(workspace, 'help')}>About</button>
      </span>
    </p>
  `;
}

/** Such as "Result = base + 2 × detail". */
function sumOf({ step, steps, selected }: Workspace): string | undefined {
  const gains = step?.isOn && GAINS[step.settings.effect];
  if (!gains) return undefined;
  const { settings, amount, mask } = step;
  const terms = Object.entries(gains).map(([layer, key]) => {
    const gain = 1 + amount * (Number(settings[key]) - 1);
    return ` + ${roundToDecimals(gain, 2)} × ${layer}`;
  });
  const isLast = !steps.slice(selected + 1).some(({ isOn }) => isOn);
  const subject = mask ? 'Under the mask, this step' : isLast ? 'Result' : 'This step';
  // These two treat a part of the detail apart.
  const sign = settings.keepLines || settings.spareNoise ? '≈' : '=';
  return `${subject} ${sign} base${terms.join('')}`;
}
