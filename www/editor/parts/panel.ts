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
import './step-list.ts';
import { storageNote, storageNoteStyles } from './storage-note.ts';

const LABELS: Record<Tool, string> = { adjust: 'Adjust', mask: 'Mask', heal: 'Heal', crop: 'Crop' };

/** The tools, the photo's steps, and the page of the tool in use. */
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
      .body {
        position: relative;
        display: flex;
        flex: 1 1 auto;
        flex-direction: column;
        min-height: 0;
        overflow: hidden auto;
        scroll-padding-bottom: 48px;
      }
      .body > * {
        flex: none;
      }
      .tool, .note {
        padding: 12px 16px;
      }
      semi-sparse-step-list {
        border-bottom: 1px solid var(--_border);
      }
      .note {
        position: sticky;
        z-index: 2;
        bottom: 0;
        margin-top: auto;
        background: var(--_background);
        padding-block: 8px;
        border-top: 1px solid var(--_border);
      }
      @container ${COMPACT} {
        .note {
          position: static;
        }
        .tool {
          padding-block: 8px;
        }
      }
      /* Under the picture, the tabs go where the thumb is, and each page takes only what it needs. */
      @container ${STACKED} {
        :host {
          flex-direction: column-reverse;
        }
        .tabs {
          padding-block: 4px;
          border-top: 1px solid var(--_border);
          border-bottom: 0;
        }
        .body {
          height: min(31cqh, 340px);
        }
        .body:is(.heal, .crop) {
          height: min(31cqh, 196px);
        }
        .body.folded {
          display: none;
        }
      }
    `,
  ];

  /** A second press on a tab gives the panel's room to the picture, where it lies under it. */
  #folded: Tool | undefined;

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
    const steps = html`<semi-sparse-step-list .workspace=${workspace}></semi-sparse-step-list>`;
    // Each page begins at its top.
    const body = html`
      <div class="body ${tool} ${this.#folded === tool ? 'folded' : ''}">
        ${workspace.has('steps') && tool !== 'crop' ? steps : nothing} ${this.#renderPage(tool)}
        ${storageNote(workspace)}
      </div>
    `;
    return html`${tools.length > 1 ? tabs : nothing} ${keyed(tool, body)}`;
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

  #renderPage(tool: Tool): TemplateResult {
    const { workspace } = this;
    switch (tool) {
      case 'adjust':
        return html`<semi-sparse-adjust-page .workspace=${workspace}></semi-sparse-adjust-page>`;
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
