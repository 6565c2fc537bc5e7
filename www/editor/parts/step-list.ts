import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { moveStep, removeStep, switchStep } from '../commands/steps.ts';
import { chooseStep } from '../commands/tools.ts';
import { hasEmptyMask, isHealing } from '../document/looks.ts';
import type { ResolvedStepState } from '../document/resolved.ts';
import { stepName } from '../document/step-names.ts';
import { base } from '../style/base.ts';
import { COMPACT, SHORT } from '../style/breakpoints.ts';
import { fields } from '../style/fields.ts';
import { revealInList } from './focus.ts';
import { iconButton } from './icons.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** The photo's steps in the order in which they act. */
class StepList extends WorkspaceElement {
  static override styles = [
    base,
    fields,
    css`
      :host {
        display: block;
        padding: 8px 8px 6px;
      }
      h2 {
        margin: 0 0 4px 8px;
        font-weight: 600;
      }
      .steps {
        max-height: 21cqh;
        overflow: hidden auto;
      }
      .steps :focus-visible {
        outline-offset: -2px;
      }
      .steps li {
        display: flex;
        align-items: center;
        padding-right: 8px;
        border-radius: var(--_radius);
      }
      .steps li:has([aria-current='true']) {
        background: var(--_tint);
      }
      .step {
        flex: 1;
        height: var(--_control);
        padding: 0 8px;
        font-weight: 500;
        text-align: left;
      }
      .step span {
        margin-left: 4px;
        font-size: 12px;
        font-weight: 400;
      }
      .off .step {
        color: var(--_muted);
      }
      .steps .button {
        width: calc(var(--_control) - 6px);
        color: var(--_muted);
      }
      .steps .icon {
        width: 15px;
      }
      .switch {
        padding-left: 6px;
      }
      @media (hover: hover) {
        .steps li:not(:has([aria-current='true'])):hover {
          background: var(--_surface);
        }
      }
      @container ${SHORT} {
        :host {
          padding-block: 4px;
        }
        h2 {
          display: none;
        }
        .steps {
          max-height: 18cqh;
        }
      }
      @media (pointer: fine) {
        .steps {
          --_control: 28px;
        }
      }
      /* One row that scrolls, in which earlier is to the left. */
      @container ${COMPACT} {
        :host {
          padding-block: 2px 0;
        }
        h2 {
          display: none;
        }
        .steps {
          display: flex;
          gap: 4px;
          max-height: none;
          overflow: auto hidden;
          scrollbar-width: none;
        }
        .steps li {
          flex: none;
          background: var(--_surface);
        }
        .steps li:not(:has([aria-current='true'])) {
          padding: 0 2px;
        }
        .steps li:not(:has([aria-current='true'])) .switch, .step span {
          display: none;
        }
        .off .step {
          text-decoration: line-through;
        }
        .earlier .icon, .later .icon {
          rotate: -90deg;
        }
      }
    `,
  ];

  #revealed: string | undefined;

  protected override render(): TemplateResult {
    return html`
      <h2>Steps</h2>
      <ul class="steps" aria-label="Steps">
        ${repeat(
          this.workspace.steps,
          ({ id }) => id,
          (step, index) => this.#renderStep(step, index),
        )}
      </ul>
    `;
  }

  /** A row that moves in the document loses the focus that it held. */
  protected override update(changes: PropertyValues): void {
    const focused = this.shadowRoot?.activeElement as HTMLElement | null;
    super.update(changes);
    if (focused?.isConnected) focused.focus({ preventScroll: true });
  }

  protected override updated(): void {
    const { step, selected } = this.workspace;
    const row = this.renderRoot.querySelector('[aria-current=true]')?.parentElement;
    const place = `${step?.id} ${selected}`;
    if (row?.parentElement && place !== this.#revealed) revealInList(row, row.parentElement);
    this.#revealed = place;
  }

  #renderStep(step: ResolvedStepState, index: number): TemplateResult {
    const { workspace } = this;
    const { length } = workspace.steps;
    const isSelected = index === workspace.selected;
    const name = stepName(workspace.resolved.state, index, workspace.ownPresets);
    const moves = html`
      ${iconButton('earlier', `Move ${name} earlier`, () => moveStep(workspace, index, index - 1), index > 0)}
      ${iconButton('later', `Move ${name} later`, () => moveStep(workspace, index, index + 1), index < length - 1)}
    `;
    const actions = html`
      ${length > 1 ? moves : nothing}
      ${iconButton('remove', `Remove ${name}`, () => removeStep(workspace, index))}
    `;
    return html`
      <li class=${step.isOn ? '' : 'off'}>
        <button
          class="step clipped"
          aria-label="Step ${index + 1}: ${name} ${extentOf(step)}"
          aria-current=${isSelected}
          @click=${() => chooseStep(workspace, index)}
        >
          ${name} <span class="muted">${extentOf(step)}</span>
        </button>
        ${isSelected ? actions : nothing}
        <label class="switch">
          <input
            type="checkbox"
            role="switch"
            aria-label="Use ${name}"
            .checked=${live(step.isOn)}
            @change=${() => switchStep(workspace, index, !step.isOn)}
          />
        </label>
      </li>
    `;
  }
}

function extentOf(step: ResolvedStepState): string {
  const { mask, amount } = step;
  const spots = `${mask?.length} spot${mask?.length === 1 ? '' : 's'}`;
  const where = mask && (isHealing(step) ? spots : hasEmptyMask(step) ? 'empty mask' : 'masked');
  return [where, amount < 1 && `${Math.round(amount * 100)}%`].filter(Boolean).join(', ');
}

define('semi-sparse-step-list', StepList);
