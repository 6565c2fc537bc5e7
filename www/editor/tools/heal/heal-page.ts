import { html, nothing, type TemplateResult } from 'lit';
import { setOptions } from '../../commands/tools.ts';
import { isHealing } from '../../document/looks.ts';
import { controlsOf } from '../../document/step-controls.ts';
import { amountSlider, controlList } from '../../parts/controls.ts';
import { segments } from '../../parts/fields.ts';
import { define, WorkspaceElement } from '../../parts/workspace-element.ts';
import { optionSlider, pageStyles, SIZE } from '../page.ts';

const HINTS = {
  heal: 'Cover a blemish with the ring, or draw along a hair or a wire.',
  restore: 'Choose a healed spot to bring back what was there.',
};

class HealPage extends WorkspaceElement {
  static override styles = pageStyles;

  protected override render(): TemplateResult {
    const { workspace } = this;
    const { restores } = workspace.ui.options;
    const modes = segments({
      label: 'What a press does',
      options: [
        { value: false, label: 'Heal' },
        { value: true, label: 'Restore' },
      ],
      value: restores,
      choose: (chosen) => setOptions(workspace, { restores: chosen }),
    });
    const { step } = workspace;
    return html`
      ${modes}
      <p class="hint">${restores ? HINTS.restore : HINTS.heal}</p>
      ${optionSlider(workspace, 'spotSize', SIZE)}
      ${step && isHealing(step) ? [controlList(workspace, controlsOf(step)), amountSlider(workspace)] : nothing}
    `;
  }
}

define('semi-sparse-heal-page', HealPage);
