import { css, html, nothing, type TemplateResult } from 'lit';
import { resetStep, switchStep } from '../commands/steps.ts';
import { compare } from '../commands/views.ts';
import { hasEmptyMask } from '../document/looks.ts';
import { isTouched, isTuned } from '../document/presets.ts';
import type { ResolvedStepState } from '../document/resolved.ts';
import { controlsOf } from '../document/step-controls.ts';
import { stepName } from '../document/step-names.ts';
import { base } from '../style/base.ts';
import { COMPACT, SHORT } from '../style/breakpoints.ts';
import { fields } from '../style/fields.ts';
import { amountSlider, controlList } from './controls.ts';
import { icon } from './icons.ts';
import './light-tools.ts';
import './step-notice.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** The controls of the selected step. */
class AdjustPage extends WorkspaceElement {
  static override styles = [
    base,
    fields,
    css`
      :host {
        display: flex;
        flex-direction: column;
      }
      .header {
        display: flex;
        gap: 4px;
        align-items: center;
        margin: 8px 12px -6px 16px;
      }
      h2 {
        flex: 1;
        font-weight: 600;
      }
      .header .link {
        min-height: calc(var(--_control) - 8px);
        font-size: 12px;
      }
      /* The sliders come first where few are in sight. */
      @container ${SHORT} or ${COMPACT} {
        .header, details {
          order: 1;
        }
        .header {
          margin-block: 0 6px;
        }
      }
      section, details {
        padding: 12px 16px;
      }
      details {
        border-top: 1px solid var(--_border);
      }
      .controls {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr));
        gap: 4px 28px;
      }
      * + .controls {
        margin-top: 12px;
      }
      /* Its seven sliders say what they do, and so all fit. */
      semi-sparse-light-tools + .controls {
        --_hints: none;
        margin-top: 8px;
      }
      .back {
        margin: 8px 0;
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
      .addition, .addition .link {
        display: flex;
        gap: 4px;
        align-items: center;
        min-height: var(--_control);
      }
      .addition .link {
        margin-left: -6px;
      }
      .addition .icon {
        width: 15px;
      }
      summary {
        display: flex;
        align-items: center;
        justify-content: space-between;
        margin: -12px -16px;
        padding: 10px 16px;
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
        section {
          padding-block: 2px;
        }
        .controls {
          row-gap: 0;
        }
        section > p {
          padding-top: 10px;
        }
      }
    `,
  ];

  protected override render(): TemplateResult {
    const { workspace } = this;
    const { step, selected } = workspace;
    if (workspace.isComparing) return this.#renderComparison(step);
    if (!step)
      return html`<section><p class="muted">The photo is as it was. Choose a preset.</p></section>`;
    if (step.isOn) return this.#renderControls(step);
    const switchOn = (): void => switchStep(workspace, selected, true);
    return html`
      <section>
        <p class="muted">This step is off. <button class="link" @click=${switchOn}>Switch it on</button></p>
      </section>
    `;
  }

  /** Only λ and α reach the comparison. */
  #renderComparison(step: ResolvedStepState | undefined): TemplateResult {
    const { workspace } = this;
    const offered = step?.settings.lambda ? controlsOf(step) : [];
    const controls = offered.filter(({ control }) => ['lambda', 'alpha'].includes(control.key));
    const hint = html`<p class="muted">This step has no λ. Choose Smooth or Enhance to set one.</p>`;
    return html`
      <section>
        ${controls.length > 0 ? html`<div class="controls">${controlList(workspace, controls)}</div>` : hint}
        <button class="button outlined back" @click=${() => compare(workspace, false)}>Back to the result</button>
      </section>
    `;
  }

  #renderControls(step: ResolvedStepState): TemplateResult {
    const { workspace } = this;
    const [plain, advanced] = [false, true].map((wanted) =>
      controlsOf(step).filter(({ control }) => Boolean(control.advanced) === wanted),
    );
    const empty = html`<p class="muted">This step’s mask is empty, so it changes nothing yet.</p>`;
    const light = html`<semi-sparse-light-tools .workspace=${workspace}></semi-sparse-light-tools>`;
    const more = html`
      <details @toggle=${this.#reveal}>
        <summary>Advanced ${icon('chevron')}</summary>
        <div class="controls">${controlList(workspace, advanced)}</div>
      </details>
    `;
    return html`
      ${this.#renderHeader(step)}
      <section>
        ${hasEmptyMask(step) ? empty : nothing}
        ${this.workspace.hasLightTools ? light : nothing}
        <div class="controls">
          ${controlList(workspace, plain)} ${workspace.has('steps') ? amountSlider(workspace) : nothing}
        </div>
        <semi-sparse-step-notice .workspace=${workspace}></semi-sparse-step-notice>
      </section>
      ${advanced.length > 0 ? more : nothing}
    `;
  }

  /** The step's name, and the two deliberate ways to give up the work that is in it. */
  #renderHeader(step: ResolvedStepState): TemplateResult {
    const { workspace } = this;
    const link = (text: string, title: string, isOffered: boolean, action: () => unknown) => html`
      <button class="link" title=${title} aria-disabled=${!isOffered} @click=${() => isOffered && action()}>${text}</button>
    `;
    const replace = link(
      'Replace',
      'Choose another preset for this step. Its mask stays',
      isTouched(step),
      () => this.dispatchEvent(new Event('replace')),
    );
    return html`
      <div class="header">
        <h2 class="clipped">${stepName(workspace.resolved.state, workspace.selected, workspace.ownPresets)}</h2>
        ${link('Reset', 'Set this step’s controls back to the preset’s', isTuned(step), () => resetStep(workspace))}
        ${workspace.has('steps') ? replace : nothing}
      </div>
    `;
  }

  /** What has just been unfolded would otherwise be out of sight. */
  #reveal({ currentTarget }: Event): void {
    const details = currentTarget as HTMLDetailsElement;
    if (details.open) this.dispatchEvent(new CustomEvent('reveal', { detail: details }));
  }
}

define('semi-sparse-adjust-page', AdjustPage);
