// The controls of the selected step, drawn from their descriptions in the settings.
import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Control } from '../../settings/index.ts';
import { type Phase, setAmount, setControl } from '../commands/steps.ts';
import type { Workspace } from '../state/workspace.ts';
import { segments, toggle } from './fields.ts';
import type { SliderScale } from './slider.ts';
import './slider.ts';

const AMOUNT = { label: 'Amount', hint: '', min: 0, max: 1, step: 0.01 };

export function controlList(workspace: Workspace, controls: readonly Control[]): unknown {
  return repeat(
    controls,
    ({ key }) => key,
    (control) => field(workspace, control),
  );
}

export function amountSlider(workspace: Workspace): TemplateResult {
  const { amount = 1, preset } = workspace.step ?? {};
  return editSlider(workspace, { ...AMOUNT, default: preset?.amount ?? 1 }, amount, (to, phase) =>
    setAmount(workspace, to, phase),
  );
}

/** A slider that changes the photo's edit, by one step of undo for each gesture. */
export function editSlider(
  workspace: Workspace,
  scale: SliderScale,
  value: number,
  set: (value: number, phase: Phase) => void,
): TemplateResult {
  return html`
    <semi-sparse-slider
      .subject=${workspace.subject}
      .scale=${scale}
      .value=${value}
      @preview=${({ detail }: CustomEvent) => set(detail, 'preview')}
      @commit=${({ detail }: CustomEvent) => set(detail, 'commit')}
    ></semi-sparse-slider>
  `;
}

function field(workspace: Workspace, control: Control): TemplateResult {
  const value = workspace.settings[control.key];
  const set = (to: unknown, phase?: Phase): void => setControl(workspace, control.key, to, phase);
  switch (control.kind) {
    case 'slider': {
      const preset = workspace.step?.preset?.settings[control.key] ?? control.default;
      return editSlider(workspace, { ...control, default: preset }, Number(value), set);
    }
    case 'choice':
      return html`
        <div class="choice" title=${control.hint}>
          <p>${control.label} <span class="symbol muted">${control.symbol}</span></p>
          ${segments<unknown>({ ...control, value, choose: set })}
        </div>
      `;
    case 'switch':
      return toggle(control, Boolean(value), set);
  }
}
