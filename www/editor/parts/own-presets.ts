import { css, html, nothing, type TemplateResult } from 'lit';
import type { Preset } from '../../edit/index.ts';
import { saveEditToFile, saveOwnPresetsToFile } from '../commands/preset-files.ts';
import {
  MAX_NAME_LENGTH,
  removeOwnPreset,
  renameOwnPreset,
  saveOwnPreset,
} from '../commands/presets.ts';
import { presetOf } from '../document/step-names.ts';
import { base } from '../style/base.ts';
import { fields } from '../style/fields.ts';
import { iconButton } from './icons.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** The ways to keep a look: under a name among the presets, or in a file. */
class OwnPresets extends WorkspaceElement {
  static override styles = [
    base,
    fields,
    css`
      :host {
        display: block;
      }
      div, form {
        display: flex;
        flex-wrap: wrap;
        gap: 4px;
        align-items: center;
      }
      div {
        gap: 0 4px;
        margin: 0 -4px;
        font-size: 12px;
      }
      .field {
        flex: 1;
        width: 0;
      }
      @media (pointer: coarse) {
        .link {
          min-height: 36px;
        }
      }
    `,
  ];

  /** While a name is being typed: the preset that it is for, unless that is a new one. */
  #naming: { preset?: Preset } | undefined;

  protected override render(): TemplateResult {
    if (this.#naming) return this.#renderForm(this.#naming.preset);
    const { workspace } = this;
    const { ownPresets, resolved } = workspace;
    const link = (text: string, action: () => unknown, name = text): TemplateResult =>
      html`<button class="link" aria-label=${name} @click=${action}>${text}</button>`;
    const preset = ownPresets.find((own) => own === presetOf(resolved.state, ownPresets));
    const ofChosen = preset && [
      link('Rename', () => this.#name({ preset }), 'Rename the preset'),
      link('Remove', () => removeOwnPreset(workspace, preset.id), 'Remove the preset'),
    ];
    return html`
      <div>
        ${link('New preset', () => this.#name({}))}
        ${link('Load preset', () => workspace.chooseFiles('preset'))}
        ${link('Download preset', () => saveEditToFile(workspace))} ${ofChosen}
        ${ownPresets.length > 0 ? link('Download all mine', () => saveOwnPresetsToFile(workspace)) : nothing}
      </div>
    `;
  }

  #renderForm(preset: Preset | undefined): TemplateResult {
    const save = (event: SubmitEvent): void => {
      event.preventDefault();
      const { workspace } = this;
      const { value } = this.renderRoot.querySelector('input') as HTMLInputElement;
      if (preset) renameOwnPreset(workspace, preset.id, value);
      else saveOwnPreset(workspace, value);
      this.#name(undefined);
    };
    const onKey = (event: KeyboardEvent): void => {
      // Ctrl+Z is the field's.
      if (event.key.toLowerCase() === 'z') event.stopPropagation();
      if (event.key !== 'Escape') return;
      event.preventDefault();
      this.#name(undefined);
    };
    return html`
      <form @submit=${save} @keydown=${onKey}>
        <input
          class="field"
          type="text"
          aria-label="Name of the preset"
          placeholder="Name of the preset"
          autocomplete="off"
          maxlength=${MAX_NAME_LENGTH}
          required
          value=${preset?.label ?? ''}
        />
        <button class="button primary">Keep</button>
        ${iconButton('close', 'Cancel', () => this.#name(undefined))}
      </form>
    `;
  }

  async #name(naming: { preset?: Preset } | undefined): Promise<void> {
    this.#naming = naming;
    this.requestUpdate();
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('input, button')?.focus();
  }
}

define('semi-sparse-own-presets', OwnPresets);
