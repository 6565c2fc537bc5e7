// The controls of the selected step, drawn from their descriptions in the settings.
import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Slider } from '../../settings/index.ts';
import { type Phase, setAmount, setControl } from '../commands/steps.ts';
import type { OfferedControl } from '../document/step-controls.ts';
import type { Workspace } from '../state/workspace.ts';
import { segments, toggle } from './fields.ts';
import { icon } from './icons.ts';
import './slider.ts';
import type { SliderScale } from './slider-track.ts';

const AMOUNT = { label: 'Amount', hint: '', min: 0, max: 1, step: 0.01 };

export function controlList(workspace: Workspace, controls: readonly OfferedControl[]): unknown {
  return repeat(
    controls,
    ({ control }) => control.key,
    (offered) => field(workspace, offered),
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
  idle?: string,
): TemplateResult {
  return html`
    <semi-sparse-slider
      .subject=${workspace.subject}
      .scale=${scale}
      .value=${value}
      .idle=${idle}
      @preview=${({ detail }: CustomEvent) => set(detail, 'preview')}
      @commit=${({ detail }: CustomEvent) => set(detail, 'commit')}
    ></semi-sparse-slider>
  `;
}

function field(workspace: Workspace, { control, idle }: OfferedControl): TemplateResult {
  const value = workspace.settings[control.key];
  const set = (to: unknown, phase?: Phase): void => setControl(workspace, control.key, to, phase);
  switch (control.kind) {
    case 'slider': {
      if (control.key === 'lambda' && value === 0) return addLambda(control, set);
      const preset = workspace.step?.preset?.settings[control.key] ?? control.default;
      return editSlider(workspace, { ...control, default: preset }, Number(value), set, idle);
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

/** A slider at 0 would say that the step does nothing, where its size does the work. */
function addLambda(control: Slider, set: (to: number) => void): TemplateResult {
  const add = async ({ currentTarget }: Event): Promise<void> => {
    const row = (currentTarget as Element).parentElement as Element;
    const { previousElementSibling: before, parentElement: list } = row;
    set(control.default);
    await new Promise(requestAnimationFrame);
    const slider = before ? before.nextElementSibling : list?.firstElementChild;
    (slider as HTMLElement | null)?.focus();
  };
  return html`
    <div class="addition">
      <button class="link" title="Also splits by contrast, with a slider each for λ and α" @click=${add}>${icon('plus')} Add ${control.label.toLowerCase()} λ</button>
    </div>
  `;
}
