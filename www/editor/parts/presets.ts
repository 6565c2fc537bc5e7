import { css, html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { PRESETS, type Preset } from '../../edit/index.ts';
import { EFFECTS } from '../../settings/index.ts';
import { addPreset, applyNone, applyPreset, isNoneInUse } from '../commands/presets.ts';
import { PLAIN_EFFECTS, presetOf } from '../document/step-names.ts';
import { base } from '../style/base.ts';
import { COMPACT, SHORT } from '../style/breakpoints.ts';
import { revealInList } from './focus.ts';
import { icon } from './icons.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** The one way to choose what a step does: the selected one, or after Add step a new one. */
class Presets extends WorkspaceElement {
  static override styles = [
    base,
    css`
      :host {
        display: block;
      }
      section {
        display: grid;
        grid-template-columns: minmax(0, 1fr) auto;
        gap: 6px 0;
        align-items: center;
        padding: 8px 12px 10px 16px;
      }
      .adding {
        background: var(--_tint);
      }
      h2 {
        font-weight: 600;
      }
      .add {
        display: flex;
        gap: 3px;
        align-items: center;
        font-size: 12px;
      }
      .add .icon {
        width: 14px;
      }
      ul {
        display: flex;
        flex-wrap: wrap;
        grid-column: 1 / -1;
        gap: 4px;
        max-height: 24cqh;
        margin: -3px;
        padding: 3px;
        overflow: hidden auto;
      }
      li, li .button {
        max-width: 100%;
      }
      li .button {
        height: calc(var(--_control) - 4px);
        padding: 0 9px;
        background: var(--_background);
        font-size: 12px;
      }
      li .button[aria-pressed='true'] {
        border-color: var(--_accent);
      }
      @container ${SHORT} {
        section {
          gap: 2px 0;
          padding-block: 4px 6px;
        }
        li .button {
          height: calc(var(--_control) - 7px);
          padding: 0 6px;
        }
      }
      /* One row that scrolls. */
      @container ${COMPACT} {
        section {
          padding: 0 4px 0 8px;
        }
        h2 {
          display: none;
        }
        ul {
          flex-wrap: nowrap;
          grid-area: 1 / 1;
          max-height: none;
          margin: 0;
          overflow: auto hidden;
          scrollbar-width: none;
        }
        li {
          flex: none;
        }
        li .button {
          height: calc(var(--_control) - 6px);
          padding: 0 9px;
        }
        .add {
          grid-area: 1 / 2;
          height: var(--_control);
        }
      }
    `,
  ];

  #isAdding = false;
  #revealed: Element | null = null;

  protected override render(): TemplateResult {
    const { workspace } = this;
    const isAdding = this.#isAdding;
    const add = html`
      <button class="link add" @click=${() => this.#offer(!isAdding)}>
        ${icon(isAdding ? 'close' : 'plus')} ${isAdding ? 'Cancel' : 'Add step'}
      </button>
    `;
    const isListed = isAdding || workspace.has('presets', 'effects');
    return html`
      <section class=${isAdding ? 'adding' : ''} @keydown=${this.#escape}>
        <h2>${isAdding ? 'Which step to add?' : isListed ? 'Presets' : ''}</h2>
        ${workspace.has('steps') ? add : nothing} ${isListed ? this.#renderList() : nothing}
      </section>
    `;
  }

  protected override updated(): void {
    const chosen = this.renderRoot.querySelector('[aria-pressed=true]');
    const list = this.renderRoot.querySelector('ul');
    if (chosen && list && chosen !== this.#revealed) revealInList(chosen, list);
    this.#revealed = chosen;
  }

  #renderList(): TemplateResult {
    const { workspace } = this;
    const { ownPresets } = workspace;
    const isPlain = workspace.has('effects') && !workspace.has('presets');
    const presets = isPlain ? PLAIN_EFFECTS : [...ownPresets, ...PRESETS];
    const isNone = isNoneInUse(workspace);
    const chosen = isNone ? undefined : presetOf(workspace.resolved.state, ownPresets);
    const none = html`
      <li>
        <button class="button outlined" aria-pressed=${isNone} @click=${() => applyNone(workspace)}>None</button>
      </li>
    `;
    return html`
      <ul aria-label="Presets">
        ${this.#isAdding || isPlain ? nothing : none}
        ${repeat(
          presets.filter((preset) => workspace.canShow(preset)),
          ({ id }) => id,
          (preset) => this.#renderPreset(preset, preset.id === chosen?.id),
        )}
      </ul>
    `;
  }

  #renderPreset(preset: Preset, isChosen: boolean): TemplateResult {
    const { workspace } = this;
    const isAdding = this.#isAdding;
    const choose = (): void => {
      if (isAdding) this.#offer(false);
      (isAdding ? addPreset : applyPreset)(workspace, preset);
    };
    const descriptions = preset.steps.map(({ effect }) => EFFECTS[effect].description);
    return html`
      <li>
        <button
          class="button outlined"
          aria-label=${isAdding ? `Add ${preset.label}` : nothing}
          aria-pressed=${isAdding ? nothing : isChosen}
          title=${[...new Set(descriptions)].join('\n')}
          @click=${choose}
        >
          <bdi class="clipped">${preset.label}</bdi>
        </button>
      </li>
    `;
  }

  #escape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !this.#isAdding) return;
    event.preventDefault();
    this.#offer(false);
  }

  #offer(isAdding: boolean): void {
    this.#isAdding = isAdding;
    this.renderRoot.querySelector<HTMLElement>('.add')?.focus({ preventScroll: true });
    this.requestUpdate();
  }
}

define('semi-sparse-presets', Presets);
