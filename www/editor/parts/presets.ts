import { css, html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Preset } from '../../edit/index.ts';
import { EFFECTS } from '../../settings/index.ts';
import {
  addPreset,
  applyNone,
  applyPreset,
  isNoneInUse,
  replaceWithPreset,
} from '../commands/presets.ts';
import { presetOf } from '../document/step-names.ts';
import { offeredPresets, offersPlainEffects, type PresetGroup } from '../state/offered-presets.ts';
import { base } from '../style/base.ts';
import { COMPACT } from '../style/breakpoints.ts';
import { revealInList } from './focus.ts';
import { icon } from './icons.ts';
import './preset-menu.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

/** What the next click on a preset does. */
const MODES = {
  apply: { heading: 'Presets', verb: '', run: applyPreset },
  add: { heading: 'Which step to add?', verb: 'Add', run: addPreset },
  replace: { heading: 'Replace with which?', verb: 'Replace with', run: replaceWithPreset },
};

/** The presets: a few in sight, and the rest in groups of which one is open at a time. */
export class Presets extends WorkspaceElement {
  static override styles = [
    base,
    css`
      :host {
        display: block;
      }
      section {
        display: grid;
        grid-template-columns: minmax(0, 1fr) auto auto;
        align-items: center;
        padding: 2px 8px 8px 13px;
      }
      section:not(.apply) {
        background: var(--_tint);
      }
      h2 {
        padding: 6px 3px;
        font-weight: 600;
      }
      .add {
        display: flex;
        gap: 3px;
        align-items: center;
        font-size: 12px;
      }
      .icon {
        width: 13px;
      }
      .chips, .group {
        display: flex;
        flex-wrap: wrap;
        gap: 4px;
        padding: 3px;
      }
      .chips {
        grid-column: 1 / -1;
      }
      /* The panel grows upwards, so above the other chips it moves none of them. */
      .group {
        order: -1;
        width: 100%;
        max-height: 16cqh;
        overflow: auto;
        border-radius: var(--_radius);
        background: var(--_surface);
      }
      .button {
        gap: 1px;
        max-width: 100%;
        height: calc(var(--_control) - 6px);
        padding: 0 7px;
        background: var(--_background);
        font-size: 12px;
      }
      .button:is([aria-pressed='true'], .chosen) {
        border-color: var(--_accent);
        color: var(--_accent);
      }
      [aria-expanded='true'] {
        background: var(--_surface);
      }
      [aria-expanded='true'] .icon {
        rotate: 180deg;
      }
      @media (pointer: coarse) {
        section {
          scrollbar-width: none;
        }
      }
      /* One row that scrolls. */
      @container ${COMPACT} {
        section {
          display: flex;
          padding: 0 0 0 5px;
          overflow: auto hidden;
        }
        h2 {
          display: none;
        }
        .chips, .group {
          flex: none;
          flex-wrap: nowrap;
          order: -1;
        }
        .group {
          order: 0;
          width: auto;
          margin: -3px 0 -3px -4px;
        }
        .add {
          height: var(--_control);
        }
        :not(.apply) > .add {
          position: sticky;
          right: 0;
          background: inherit;
        }
      }
    `,
  ];

  #mode: keyof typeof MODES = 'apply';
  #openGroup: string | undefined;
  #revealed: (Element | null)[] = [];

  /** Says what the next click on a preset does. */
  offer(mode: keyof typeof MODES): void {
    this.#mode = mode;
    this.renderRoot.querySelector<HTMLElement>('.add')?.focus({ preventScroll: true });
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const { workspace } = this;
    const isAsking = this.#mode !== 'apply';
    const add = html`
      <button class="link add" @click=${() => this.offer(isAsking ? 'apply' : 'add')}>
        ${icon(isAsking ? 'close' : 'plus')} ${isAsking ? 'Cancel' : 'Add step'}
      </button>
    `;
    const menu = html`<semi-sparse-preset-menu .workspace=${workspace}></semi-sparse-preset-menu>`;
    const isListed = isAsking || workspace.has('presets', 'effects');
    return html`
      <section class=${this.#mode} @keydown=${this.#escape}>
        <h2>${isListed ? MODES[this.#mode].heading : ''}</h2>
        ${workspace.has('steps') ? add : nothing} ${workspace.has('presets') ? menu : nothing}
        ${isListed ? this.#renderChips() : nothing}
      </section>
    `;
  }

  /** A preset that has just been chosen comes into sight, and so does a group that has just opened. */
  protected override updated(): void {
    const find = (selector: string) => this.renderRoot.querySelector(selector);
    const chosen = find('[aria-pressed=true]') ?? find('.chosen');
    const parts = [chosen, find('.group'), find('[aria-expanded=true]')];
    for (const part of parts) {
      if (part && !this.#revealed.includes(part)) revealInList(part, find('section') as Element);
    }
    this.#revealed = parts;
  }

  #renderChips(): TemplateResult {
    const { workspace } = this;
    const { leading, groups } = offeredPresets(workspace);
    const isNone = isNoneInUse(workspace);
    const chosen = isNone
      ? undefined
      : presetOf(workspace.resolved.state, workspace.ownPresets)?.id;
    const none = html`
      <button class="button outlined" aria-pressed=${isNone} @click=${() => applyNone(workspace)}>None</button>
    `;
    return html`
      <div class="chips" role="group" aria-label="Presets">
        ${leading.map((preset) => this.#renderPreset(preset, chosen))}
        ${repeat(
          groups,
          ({ name }) => name,
          (group) => this.#renderGroup(group, chosen),
        )}
        ${this.#mode !== 'apply' || offersPlainEffects(workspace) ? nothing : none}
      </div>
    `;
  }

  #renderGroup({ name, presets }: PresetGroup, chosen: string | undefined): TemplateResult {
    const isOpen = name === this.#openGroup;
    const toggle = (): void => {
      this.#openGroup = isOpen ? undefined : name;
      this.requestUpdate();
    };
    const members = repeat(
      presets,
      ({ id }) => id,
      (preset) => this.#renderPreset(preset, chosen),
    );
    return html`
      <button
        class="button outlined ${presets.some(({ id }) => id === chosen) ? 'chosen' : ''}"
        aria-expanded=${isOpen}
        title=${presets.map(({ label }) => label).join(', ')}
        @click=${toggle}
      >
        ${name} ${icon('chevron')}
      </button>
      ${isOpen ? html`<div class="group" role="group" aria-label=${name}>${members}</div>` : nothing}
    `;
  }

  #renderPreset(preset: Preset, chosen: string | undefined): TemplateResult {
    const { verb, run } = MODES[this.#mode];
    const choose = (): void => {
      if (verb) this.offer('apply');
      run(this.workspace, preset);
    };
    const descriptions = preset.steps.map(({ effect }) => EFFECTS[effect].description);
    return html`
      <button
        class="button outlined"
        aria-label=${verb ? `${verb} ${preset.label}` : nothing}
        aria-pressed=${verb ? nothing : preset.id === chosen}
        title=${[...new Set(descriptions)].join('\n')}
        @click=${choose}
      >
        <bdi class="clipped">${preset.label}</bdi>
      </button>
    `;
  }

  #escape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.defaultPrevented || this.#mode === 'apply') return;
    event.preventDefault();
    this.offer('apply');
  }
}

define('semi-sparse-presets', Presets);
