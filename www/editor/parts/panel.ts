import { css, html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { openTool } from '../commands/tools.ts';
import type { Tool } from '../state/tools.ts';
import { base } from '../style/base.ts';
import { COMPACT, STACKED } from '../style/breakpoints.ts';
import './adjust-page.ts';
import { focusTool } from './focus.ts';
import { icon } from './icons.ts';
import { define, WorkspaceElement } from './workspace-element.ts';
import './presets.ts';
import type { Presets } from './presets.ts';
import './step-list.ts';
import { storageNote, storageNoteStyles } from './storage-note.ts';

const LABELS: Record<Tool, string> = { adjust: 'Adjust', mask: 'Mask', heal: 'Heal', crop: 'Crop' };

/** The tools, the page of the one in use, the photo's steps and the presets. */
class Panel extends WorkspaceElement {
  static override styles = [
    base,
    storageNoteStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        min-height: 0;
        background: var(--_background);
      }
      .tabs {
        display: flex;
        flex: none;
        gap: 2px;
        padding: 6px 8px;
        border-bottom: 1px solid var(--_border);
      }
      .tabs .button {
        flex: 1 1 auto;
        gap: 5px;
        padding: 0;
      }
      .tabs [aria-pressed='false'] {
        color: var(--_muted);
      }
      .body, .controls, .page {
        position: relative;
        display: flex;
        flex: 1 1 auto;
        flex-direction: column;
        min-height: 0;
      }
      .page {
        overflow: hidden auto;
      }
      .page > *, .lists, .note {
        flex: none;
      }
      .tool {
        padding: 12px 16px;
      }
      /* They stay where they are, so that no preset or step moves from under the pointer. */
      .lists {
        background: var(--_background);
      }
      .lists > *, .note {
        border-top: 1px solid var(--_border);
      }
      .note {
        padding: 6px 16px;
        background: var(--_background);
      }
      /* There is room for the lists alone to stay in sight. */
      @container ${COMPACT} {
        .body {
          overflow: hidden auto;
          scroll-padding-bottom: 88px;
        }
        /* The note is a scroll away, and never shows by half. */
        .controls {
          flex: none;
          min-height: 100%;
        }
        .page {
          flex: 1 0 auto;
          overflow: visible;
        }
        .tool {
          padding-block: 8px;
        }
        .lists {
          position: sticky;
          z-index: 2;
          bottom: 0;
        }
        .lists > * + *, .lists > .single + * {
          border: 0;
        }
        .lists:has(.single) {
          border-top: 1px solid var(--_border);
        }
        .single {
          display: none;
        }
        .note.unsaved {
          z-index: 3;
        }
      }
      /* Under the picture, the tabs go where the thumb is, and each page takes only what it needs. */
      @container ${STACKED} {
        :host {
          flex-direction: column-reverse;
        }
        .tabs {
          padding-block: 2px;
          border-top: 1px solid var(--_border);
          border-bottom: 0;
        }
        .body {
          --lists: 0px;
          height: calc(min(26cqh, 300px) + var(--lists));
        }
        .body:has(semi-sparse-step-list:not(.single)) {
          --lists: calc(var(--_control) + 2px);
        }
        .body.adjust {
          height: calc(clamp(126px, 21cqh, 260px) + var(--lists));
        }
        .body.heal {
          height: min(31cqh, 196px);
        }
        .body.crop {
          height: min(36cqh, 240px);
        }
        .body.folded {
          display: none;
        }
      }
    `,
  ];

  /** A second press on a tab gives the panel's room to the picture, where it lies under it. */
  #folded: Tool | undefined;
  #step: string | undefined;

  /** Built in the same task as the viewer, the panel would make that task a long one. */
  protected override async scheduleUpdate(): Promise<void> {
    if (!this.hasUpdated) await new Promise((resolve) => setTimeout(resolve));
    super.scheduleUpdate();
  }

  protected override render(): TemplateResult {
    const { workspace } = this;
    const { tool, tools } = workspace;
    const tabs = html`
      <div class="tabs" role="group" aria-label="Tools">${tools.map((each) => this.#renderTab(each))}</div>
    `;
    // Each page begins at its top.
    const body = html`
      <div class="body ${tool} ${this.#folded === tool ? 'folded' : ''}">
        <div class="controls">
          <div class="page">${this.#renderPage(tool)}</div>
          <div class="lists">${this.#renderLists(tool)}</div>
        </div>
        ${storageNote(workspace)}
      </div>
    `;
    return html`${tools.length > 1 ? tabs : nothing} ${keyed(tool, body)}`;
  }

  /** Another step's controls begin at their top. */
  protected override updated(): void {
    const { id } = this.workspace.step ?? {};
    if (id !== this.#step) for (const box of this.#scrollers) box.scrollTop = 0;
    this.#step = id;
  }

  get #scrollers(): NodeListOf<Element> {
    return this.renderRoot.querySelectorAll('.body, .page');
  }

  #renderTab(tool: Tool): TemplateResult {
    const isOpen = tool === this.workspace.tool;
    const open = ({ detail }: MouseEvent): void => {
      this.#folded = isOpen && this.#folded !== tool ? tool : undefined;
      openTool(this.workspace, tool);
      if (detail === 0 && tool === 'heal') focusTool(this);
    };
    return html`
      <button class="button" aria-pressed=${isOpen} @click=${open}>${icon(tool)} ${LABELS[tool]}</button>
    `;
  }

  #renderLists(tool: Tool): TemplateResult {
    const { workspace } = this;
    const { length } = workspace.steps;
    const hasSteps = workspace.has('steps') && length > 0 && tool !== 'crop';
    const hasPresets = workspace.has('presets', 'effects', 'steps') && tool === 'adjust';
    return html`
      ${hasSteps ? html`<semi-sparse-step-list class=${length === 1 ? 'single' : ''} .workspace=${workspace}></semi-sparse-step-list>` : nothing}
      ${hasPresets ? html`<semi-sparse-presets .workspace=${workspace}></semi-sparse-presets>` : nothing}
    `;
  }

  /** Takes a part of the page to the top, in whichever box scrolls. */
  #scrollTo({ detail }: CustomEvent<Element>): void {
    for (const box of this.#scrollers) {
      box.scrollTop += detail.getBoundingClientRect().top - box.getBoundingClientRect().top;
    }
  }

  #offerReplacement(): void {
    this.renderRoot.querySelector<Presets>('semi-sparse-presets')?.offer('replace');
  }

  #renderPage(tool: Tool): TemplateResult | typeof nothing {
    const { workspace } = this;
    switch (tool) {
      case 'adjust':
        return workspace.has('sliders')
          ? html`<semi-sparse-adjust-page .workspace=${workspace} @reveal=${this.#scrollTo} @replace=${this.#offerReplacement}></semi-sparse-adjust-page>`
          : nothing;
      case 'mask':
        return html`<semi-sparse-mask-page class="tool" .workspace=${workspace}></semi-sparse-mask-page>`;
      case 'heal':
        return html`<semi-sparse-heal-page class="tool" .workspace=${workspace}></semi-sparse-heal-page>`;
      case 'crop':
        return html`<semi-sparse-crop-page class="tool" .workspace=${workspace}></semi-sparse-crop-page>`;
    }
  }
}

define('semi-sparse-panel', Panel);
