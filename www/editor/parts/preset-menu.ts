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
import { icon } from './icons.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** The ways to keep a look: under a name among the presets, or in a file. */
class PresetMenu extends WorkspaceElement {
  static override styles = [
    base,
    fields,
    css`
      [popover] {
        inset: auto;
        width: max-content;
        padding: 4px;
        border: 1px solid var(--_border);
        border-radius: var(--_radius);
        background: var(--_background);
        box-shadow: var(--_shadow);
        color: inherit;
      }
      [popover] > .button {
        display: flex;
        justify-content: start;
        width: 100%;
      }
      form {
        display: grid;
        grid-template-columns: 190px auto;
        gap: 4px;
      }
    `,
  ];

  /** While a name is being typed: the preset that it is for, unless that is a new one. */
  #naming: { preset: Preset | undefined } | undefined;

  protected override render(): TemplateResult {
    return html`
      <button class="button square" popovertarget="menu" aria-label="Preset menu" title="New, load or download a preset">
        ${icon('more')}
      </button>
      <div id="menu" popover @beforetoggle=${this.#prepare}>
        ${this.#naming ? this.#renderForm(this.#naming.preset) : this.#renderItems()}
      </div>
    `;
  }

  #renderItems(): TemplateResult {
    const { workspace } = this;
    const { ownPresets, resolved } = workspace;
    const item = (label: string, action: () => unknown): TemplateResult =>
      html`<button class="button" @click=${() => this.#finish(action)}>${label}</button>`;
    const naming = (label: string, preset?: Preset): TemplateResult =>
      html`<button class="button" @click=${() => this.#name(preset)}>${label}</button>`;
    const preset = ownPresets.find((own) => own === presetOf(resolved.state, ownPresets));
    return html`
      ${naming('New preset')} ${item('Load preset', () => workspace.chooseFiles('preset'))}
      ${item('Download preset', () => saveEditToFile(workspace))}
      ${ownPresets.length > 0 ? item('Download all mine', () => saveOwnPresetsToFile(workspace)) : nothing}
      ${preset && naming('Rename the preset', preset)}
      ${preset && item('Remove the preset', () => removeOwnPreset(workspace, preset.id))}
    `;
  }

  #renderForm(preset: Preset | undefined): TemplateResult {
    const save = (event: SubmitEvent): void => {
      event.preventDefault();
      const { workspace } = this;
      const { value } = this.renderRoot.querySelector('input') as HTMLInputElement;
      this.#finish(() =>
        preset ? renameOwnPreset(workspace, preset.id, value) : saveOwnPreset(workspace, value),
      );
    };
    // Ctrl+Z is the field's.
    const onKey = (event: KeyboardEvent): void => {
      if (event.key.toLowerCase() === 'z') event.stopPropagation();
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
      </form>
    `;
  }

  /** The menu opens on its items, above its button. */
  #prepare({ newState, target }: ToggleEvent): void {
    if (newState !== 'open') return;
    const { top, right } = this.getBoundingClientRect();
    const translate = `max(-100%, ${-right}px) max(-100%, ${-top}px)`;
    Object.assign((target as HTMLElement).style, {
      left: `${right}px`,
      top: `${top}px`,
      translate,
    });
    this.#naming = undefined;
    this.requestUpdate();
  }

  async #name(preset: Preset | undefined): Promise<void> {
    this.#naming = { preset };
    this.requestUpdate();
    await this.updateComplete;
    this.renderRoot.querySelector('input')?.focus();
  }

  #finish(action: () => unknown): void {
    this.renderRoot.querySelector<HTMLElement>('[popover]')?.hidePopover();
    this.renderRoot.querySelector('button')?.focus({ preventScroll: true });
    action();
  }
}

define('semi-sparse-preset-menu', PresetMenu);
