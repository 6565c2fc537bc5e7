import { css, html, nothing, type TemplateResult } from 'lit';
import { EFFECTS, type Effect } from '../../settings/index.ts';
import { choosePresetFile, savePresetFile } from '../commands/presets.ts';
import { setEffect } from '../commands/steps.ts';
import { base } from '../style/base.ts';
import { COMPACT } from '../style/breakpoints.ts';
import { fields } from '../style/fields.ts';
import { controlList } from './controls.ts';
import { segments } from './fields.ts';
import { icon } from './icons.ts';
import { define, Part } from './part.ts';
import './presets.ts';
import { storageNote, storageNoteStyles } from './storage-note.ts';

/** From the easiest way to a good picture down to the finest: presets, effect, its controls. */
class Panel extends Part {
  static override styles = [
    base,
    fields,
    storageNoteStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        overflow: hidden auto;
        background: var(--_background);
      }
      section, details, .note {
        padding: 12px 16px;
      }
      :is(section, details):not(:first-child), .note {
        border-top: 1px solid var(--_border);
      }
      .note {
        margin-top: auto;
        padding-block: 8px;
      }
      .heading {
        display: flex;
        gap: 4px;
        align-items: center;
        min-height: 24px;
        margin: 0 -4px 8px 0;
      }
      h2, summary {
        flex: 1;
        font-weight: 600;
      }
      .heading .link {
        font-size: 12px;
      }
      .effects .segments {
        display: grid;
        grid-template-columns: repeat(3, 1fr);
        grid-auto-rows: calc(var(--_control) - 2px);
        height: auto;
      }
      .effects label {
        padding: 0 4px;
      }
      .description {
        margin-top: 8px;
        font-size: 12px;
      }
      .controls {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(240px, 100%), 1fr));
        gap: 8px 28px;
      }
      * + .controls {
        margin-top: 14px;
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
      .files {
        display: none;
      }
      @container ${COMPACT} {
        .heading, .description {
          display: none;
        }
        section {
          padding-block: 10px;
        }
        section.adjust:not(:first-child) {
          padding-top: 0;
          border: 0;
        }
        .effects {
          margin: 0 -16px;
          padding: 0 16px;
          overflow-x: auto;
          scrollbar-width: none;
        }
        .effects .segments {
          display: flex;
          width: max-content;
          min-width: 100%;
          height: var(--_control);
        }
        .effects label {
          padding: 0 4px;
          font-size: 12px;
        }
        .controls {
          row-gap: 2px;
        }
        * + .controls {
          margin-top: 10px;
        }
        .files {
          display: flex;
          gap: 8px;
          align-items: center;
        }
      }
    `,
  ];

  /** Built in the same task as the viewer, the panel would make that task a long one. */
  protected override async scheduleUpdate(): Promise<void> {
    if (!this.hasUpdated) await new Promise((resolve) => setTimeout(resolve));
    super.scheduleUpdate();
  }

  protected override render(): TemplateResult {
    const { workspace } = this;
    const { controls } = EFFECTS[workspace.settings.effect];
    const [plain, advanced] = [false, true].map((wanted) => {
      const chosen = controls.filter((control) => Boolean(control.advanced) === wanted);
      return html`<div class="controls">${controlList(workspace, chosen)}</div>`;
    });
    const presets = html`
      <section>
        <div class="heading"><h2>Presets</h2>${this.#renderPresetFiles()}</div>
        <semi-sparse-presets .workspace=${workspace}></semi-sparse-presets>
      </section>
    `;
    const adjust = html`
      <section class="adjust">
        ${workspace.has('effects') ? this.#renderEffects() : nothing}
        ${workspace.has('sliders') ? plain : nothing}
      </section>
    `;
    const more = html`<details><summary>Advanced ${icon('chevron')}</summary>${advanced}</details>`;
    // A narrow panel has no headings, so these buttons move to its end.
    const files = html`<section class="files"><h2>Preset file</h2>${this.#renderPresetFiles()}</section>`;
    return html`
      ${workspace.has('presets') ? presets : nothing}
      ${workspace.has('effects', 'sliders') ? adjust : nothing}
      ${workspace.has('sliders') ? more : nothing} ${workspace.has('presets') ? files : nothing}
      ${storageNote(workspace)}
    `;
  }

  #renderPresetFiles(): TemplateResult {
    const { workspace } = this;
    const load = (): void => choosePresetFile(workspace);
    return html`
      <button class="link" aria-label="Load a preset file" @click=${load}>Load</button>
      <button class="link" aria-label="Save a preset file" @click=${() => savePresetFile(workspace)}>
        Save
      </button>
    `;
  }

  #renderEffects(): TemplateResult {
    const { workspace } = this;
    const { effect } = workspace.settings;
    const choice = segments({
      label: 'Effect',
      options: Object.entries(EFFECTS).map(([value, { label }]) => ({ value, label })),
      value: effect,
      choose: (chosen) => setEffect(workspace, chosen as Effect),
    });
    return html`
      <div class="heading"><h2>Effect</h2></div>
      <div class="effects">${choice}</div>
      <p class="description muted">${EFFECTS[effect].description}</p>
    `;
  }
}

define('semi-sparse-panel', Panel);
