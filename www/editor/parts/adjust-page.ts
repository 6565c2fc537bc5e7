import { css, html, nothing, type TemplateResult } from 'lit';
import { EFFECTS, type Effect } from '../../settings/index.ts';
import { addStep, setEffect } from '../commands/steps.ts';
import { base } from '../style/base.ts';
import { COMPACT } from '../style/breakpoints.ts';
import { fields } from '../style/fields.ts';
import { amountSlider, controlList } from './controls.ts';
import { segments } from './fields.ts';
import { icon } from './icons.ts';
import './own-presets.ts';
import { define, WorkspaceElement } from './workspace-element.ts';
import './presets.ts';

/** Healing needs spots, and has a tool of its own. */
const OFFERED = (Object.keys(EFFECTS) as Effect[]).filter((effect) => effect !== 'heal');

/** From the easiest way to a good picture down to the finest: presets, effect, its controls. */
class AdjustPage extends WorkspaceElement {
  static override styles = [
    base,
    fields,
    css`
      :host {
        display: flex;
        flex-direction: column;
      }
      section, details {
        padding: 12px 16px;
      }
      :is(section, details):not(:first-child) {
        border-top: 1px solid var(--_border);
      }
      semi-sparse-presets {
        padding: 8px 16px 0;
      }
      semi-sparse-own-presets {
        padding: 4px 16px 8px;
      }
      .effects .segments {
        flex-wrap: wrap;
        height: auto;
      }
      .effects label {
        flex-basis: 24%;
        height: calc(var(--_control) - 4px);
        padding: 0 4px;
      }
      .description {
        margin-top: 8px;
        font-size: 12px;
      }
      .controls {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr));
        gap: 6px 28px;
      }
      * + .controls {
        margin-top: 12px;
      }
      .choice {
        margin-bottom: 6px;
      }
      .choice p {
        margin: 2px 0 6px;
      }
      .symbol {
        margin-left: 3px;
      }
      summary {
        display: flex;
        align-items: center;
        justify-content: space-between;
        margin: -12px -16px;
        padding: 12px 16px;
        font-weight: 600;
        list-style: none;
        cursor: pointer;
      }
      summary:focus-visible {
        outline-offset: -2px;
      }
      summary::-webkit-details-marker {
        display: none;
      }
      summary .icon {
        width: 15px;
        color: var(--_muted);
      }
      [open] summary .icon {
        rotate: 180deg;
      }
      @container ${COMPACT} {
        .description {
          display: none;
        }
        section:not(:first-child) {
          padding-block: 4px 8px;
          border: 0;
        }
        semi-sparse-own-presets {
          order: 1;
          padding-top: 8px;
          border-top: 1px solid var(--_border);
        }
        .effects {
          margin: 0 -16px;
          padding: 0 16px;
          overflow-x: auto;
          scrollbar-width: none;
        }
        .effects .segments {
          flex-wrap: nowrap;
          width: max-content;
          min-width: 100%;
        }
        .effects label {
          flex-basis: auto;
          padding: 0 9px;
          font-size: 12px;
        }
        .controls {
          row-gap: 2px;
        }
        * + .controls {
          margin-top: 4px;
        }
      }
    `,
  ];

  protected override render(): TemplateResult {
    const { workspace } = this;
    const hasSliders = workspace.has('sliders') && workspace.step !== undefined;
    const { controls } = EFFECTS[workspace.settings.effect];
    const [plain, advanced] = [false, true].map((wanted) =>
      controls.filter((control) => Boolean(control.advanced) === wanted),
    );
    const presets = html`
      <semi-sparse-presets .workspace=${workspace}></semi-sparse-presets>
      <semi-sparse-own-presets .workspace=${workspace}></semi-sparse-own-presets>
    `;
    // Among several steps, how much of each to take is the first question.
    const isOneOfSeveral = workspace.steps.length > 1;
    const amount = workspace.has('steps') ? amountSlider(workspace) : nothing;
    const sliders = html`
      <div class="controls">
        ${isOneOfSeveral ? amount : nothing} ${controlList(workspace, plain)}
        ${isOneOfSeveral ? nothing : amount}
      </div>
    `;
    const adjust = html`
      <section>${workspace.has('effects') ? this.#renderEffects() : nothing} ${hasSliders ? sliders : nothing}</section>
    `;
    const more = html`
      <details>
        <summary>Advanced ${icon('chevron')}</summary>
        <div class="controls">${controlList(workspace, advanced)}</div>
      </details>
    `;
    return html`
      ${workspace.has('presets') ? presets : nothing}
      ${workspace.has('effects') || hasSliders ? adjust : nothing}
      ${hasSliders && advanced.length > 0 ? more : nothing}
    `;
  }

  #renderEffects(): TemplateResult {
    const { workspace } = this;
    const effect = workspace.step?.settings.effect;
    const choice = segments({
      label: 'Effect',
      options: OFFERED.map((value) => ({ value, label: EFFECTS[value].label })),
      value: effect,
      // Spots would make a poor mask for any other effect.
      choose: (chosen) =>
        chosen &&
        (effect === 'heal' ? addStep(workspace, { effect: chosen }) : setEffect(workspace, chosen)),
    });
    return html`
      <div class="effects">${choice}</div>
      <p class="description muted">${effect ? EFFECTS[effect].description : 'Choose a preset or an effect.'}</p>
    `;
  }
}

define('semi-sparse-adjust-page', AdjustPage);
