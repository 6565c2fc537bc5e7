import { css, html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Preset } from '../../edit/index.ts';
import { PRESETS } from '../../edit/index.ts';
import { applyNone, applyPreset, isNoneInUse, isPresetInUse } from '../commands/presets.ts';
import { base } from '../style/base.ts';
import { COMPACT } from '../style/breakpoints.ts';
import { revealInRow } from './focus.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

class Presets extends WorkspaceElement {
  static override styles = [
    base,
    css`
      :host {
        display: block;
      }
      ul {
        display: flex;
        flex-wrap: wrap;
        gap: 4px;
      }
      @container ${COMPACT} {
        ul {
          flex-wrap: nowrap;
          overflow-x: auto;
        }
      }
    `,
  ];

  #revealed: Element | null = null;

  protected override render(): TemplateResult {
    const { workspace } = this;
    const presets = [...workspace.ownPresets, ...PRESETS].filter((preset) =>
      workspace.canShow(preset),
    );
    const item = (preset: Preset): TemplateResult => html`
      <li>
        <button
          class="button outlined"
          aria-pressed=${isPresetInUse(workspace, preset)}
          @click=${() => applyPreset(workspace, preset)}
        >
          <bdi class="clipped">${preset.label}</bdi>
        </button>
      </li>
    `;
    return html`<ul aria-label="Presets"><li><button class="button outlined" aria-pressed=${isNoneInUse(workspace)} @click=${() => applyNone(workspace)}>None</button></li>${repeat(presets, ({ id }) => id, item)}</ul>`;
  }

  protected override updated(): void {
    const chosen = this.renderRoot.querySelector('[aria-pressed=true]');
    const list = this.renderRoot.querySelector('ul');
    if (chosen && list && chosen !== this.#revealed) revealInRow(chosen, list);
    this.#revealed = chosen;
  }
}

define('semi-sparse-presets', Presets);
