import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Preset } from '../../edit/index.ts';
import { LIMITS, PRESETS } from '../../edit/index.ts';
import { EFFECTS } from '../../settings/index.ts';
import { addPreset } from '../commands/presets.ts';
import { moveStep, removeStep, switchStep } from '../commands/steps.ts';
import { chooseStep } from '../commands/tools.ts';
import type { ShownStep } from '../document/shown.ts';
import { base } from '../style/base.ts';
import { COMPACT } from '../style/breakpoints.ts';
import { fields } from '../style/fields.ts';
import { revealInRow } from './focus.ts';
import { icon, iconButton } from './icons.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** The photo's steps in the order in which they act, and the way to add one. */
class StepList extends WorkspaceElement {
  static override styles = [
    base,
    fields,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr) auto;
        gap: 4px 0;
        align-items: center;
        padding: 8px;
      }
      h2 {
        padding-left: 8px;
        font-weight: 600;
      }
      h2 span {
        margin-left: 4px;
        font-weight: 400;
      }
      .add {
        display: flex;
        gap: 3px;
        align-items: center;
        margin-right: 4px;
        font-size: 12px;
      }
      .add .icon {
        width: 14px;
      }
      ul {
        grid-column: 1 / -1;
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
      .choices {
        order: 1;
        display: flex;
        flex-wrap: wrap;
        gap: 4px;
        padding: 4px 8px;
      }
      .choices li, .choices .button {
        max-width: 100%;
      }
      .choices .button {
        padding: 0 10px;
      }
      @media (hover: hover) {
        .steps li:not(:has([aria-current='true'])):hover {
          background: var(--_surface);
        }
      }
      /* One row that scrolls, in which earlier is to the left. */
      @container ${COMPACT} {
        :host {
          padding-block: 4px;
        }
        h2 {
          display: none;
        }
        .steps {
          display: flex;
          grid-area: 1 / 1;
          gap: 4px;
          overflow-x: auto;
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
        .add {
          grid-area: 1 / 2;
          height: var(--_control);
          margin: 0 0 0 4px;
        }
      }
    `,
  ];

  #isAdding = false;
  #revealed: string | undefined;

  protected override render(): TemplateResult {
    const { steps, ownPresets } = this.workspace;
    const choices = html`
      <ul class="choices" aria-label="Steps to add" @keydown=${this.#leaveChoices}>
        ${[...ownPresets, ...PRESETS].filter((preset) => preset.steps.length > 0).map((preset) => this.#renderChoice(preset))}
      </ul>
    `;
    return html`
      <h2>Steps <span class="muted">${steps.length > 1 ? `${steps.length} of ${LIMITS.steps}` : ''}</span></h2>
      <button class="link add" aria-expanded=${this.#isAdding} @click=${() => this.#offer(!this.#isAdding)}>
        ${icon(this.#isAdding ? 'close' : 'plus')} Add step
      </button>
      ${this.#isAdding ? choices : nothing}
      <ul class="steps" aria-label="Steps">
        ${repeat(
          steps,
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
    if (row?.parentElement && place !== this.#revealed) revealInRow(row, row.parentElement);
    this.#revealed = place;
  }

  #renderStep(step: ShownStep, index: number): TemplateResult {
    const { workspace } = this;
    const { length } = workspace.steps;
    const isSelected = index === workspace.selected;
    const name = nameOf(step);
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

  #renderChoice(preset: Preset): TemplateResult {
    const add = (): void => {
      const { workspace } = this;
      addPreset(workspace, preset);
      chooseStep(workspace, workspace.selected);
      this.#offer(false);
    };
    return html`
      <li>
        <button class="button outlined" aria-label="Add ${preset.label}" @click=${add}>
          <bdi class="clipped">${preset.label}</bdi>
        </button>
      </li>
    `;
  }

  #leaveChoices(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    this.#offer(false);
  }

  #offer(isAdding: boolean): void {
    this.#isAdding = isAdding;
    this.renderRoot.querySelector<HTMLElement>('.add')?.focus({ preventScroll: true });
    this.requestUpdate();
  }
}

/** A step keeps the name of its preset, unless it shares that with others. */
function nameOf({ preset, settings }: ShownStep): string {
  return preset && !preset.hasSiblings ? preset.label : EFFECTS[settings.effect].label;
}

function extentOf({ settings, mask, amount }: ShownStep): string {
  const spots = `${mask?.length} spot${mask?.length === 1 ? '' : 's'}`;
  const where = mask && (settings.effect === 'heal' ? spots : 'masked');
  return [where, amount < 1 && `${Math.round(amount * 100)}%`].filter(Boolean).join(', ');
}

define('semi-sparse-step-list', StepList);
