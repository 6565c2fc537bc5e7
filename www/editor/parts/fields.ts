// Native form controls, in the dress of style/fields.ts.
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { icon } from './icons.ts';

export interface Option<Value> {
  value: Value;
  label: string;
  /** Shown in place of the label. */
  face?: TemplateResult;
}

export interface ChoiceField<Value> {
  label: string;
  options: readonly Option<Value>[];
  value: Value;
  choose(value: Value): void;
}

export function segments<Value>(field: ChoiceField<Value>): TemplateResult {
  const segment = ({ value, label, face }: Option<Value>): TemplateResult => html`
    <label class=${value === field.value ? 'chosen' : ''} title=${face ? label : ''}>
      <input
        type="radio"
        name=${field.label}
        aria-label=${label}
        .checked=${live(value === field.value)}
        @change=${() => field.choose(value)}
      />
      ${face ?? label}
    </label>
  `;
  return html`
    <div class="segments" role="radiogroup" aria-label=${field.label}>
      ${field.options.map(segment)}
    </div>
  `;
}

export function menu<Value>({ label, options, value, choose }: ChoiceField<Value>): TemplateResult {
  const change = (event: Event): void =>
    choose(options[(event.target as HTMLSelectElement).selectedIndex].value);
  return html`
    <div class="menu">
      <select class="field" aria-label=${label} @change=${change}>
        ${options.map(
          (option) =>
            html`<option .selected=${live(option.value === value)}>${option.label}</option>`,
        )}
      </select>
      ${icon('chevron')}
    </div>
  `;
}

export function toggle(
  { label, hint }: { label: string; hint: string },
  isOn: boolean,
  set: (isOn: boolean) => void,
): TemplateResult {
  const change = (event: Event): void => set((event.target as HTMLInputElement).checked);
  return html`
    <label class="switch" title=${hint}>
      ${label}
      <input type="checkbox" role="switch" .checked=${live(isOn)} @change=${change} />
    </label>
  `;
}
