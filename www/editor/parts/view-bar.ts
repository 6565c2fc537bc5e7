import { css, html, type TemplateResult } from 'lit';
import type { View } from '../../settings/index.ts';
import { LAYOUTS } from '../attributes.ts';
import { chooseView, compare } from '../commands/views.ts';
import { base } from '../style/base.ts';
import { fields } from '../style/fields.ts';
import type { Layout } from '../types.ts';
import { menu, segments } from './fields.ts';
import { icon } from './icons.ts';
import { define, WorkspaceElement } from './workspace-element.ts';

const LAYOUT_LABELS: Record<Layout, string> = {
  'side-by-side': 'Side by side',
  wipe: 'Before / after',
  single: 'Single',
};

/** The ways to look at the photo. */
class ViewBar extends WorkspaceElement {
  static override styles = [
    base,
    fields,
    css`
      :host {
        display: flex;
        gap: 2px;
        align-items: center;
      }
      .segments {
        margin-right: 6px;
      }
      .menu {
        flex: 0 1 auto;
        min-width: 0;
        margin-right: 6px;
      }
      .original {
        touch-action: none;
        -webkit-touch-callout: none;
      }
      @container (width < 1950px) {
        :host([terse]) .segments span {
          display: none;
        }
      }
      @container (width < 1600px) {
        .segments span {
          display: none;
        }
      }
      @container (width < 1100px) {
        .button {
          width: var(--_control);
          padding: 0;
        }
        .original span, .compare .icon {
          display: none;
        }
        /* No icon says what it does, so it keeps its words, on two lines. */
        .button.compare {
          width: min-content;
          padding: 0 4px;
          font-size: 11px;
          line-height: 1.1;
          white-space: normal;
        }
      }
      @container (width < 720px) {
        .compare {
          margin-left: auto;
        }
        .segments label {
          padding: 0 clamp(5px, 2cqw, 10px);
        }
        .button, .button.square {
          width: min(var(--_control), 10cqw);
        }
        .segments, .menu {
          margin-right: 2px;
        }
      }
    `,
  ];

  protected override render(): TemplateResult {
    const { workspace } = this;
    const { plot, original } = workspace.ui;
    // A tool needs one pane to itself.
    const hasTool = workspace.tool !== 'adjust';
    const { isComparing } = workspace;
    const shown = isComparing ? undefined : hasTool ? 'single' : workspace.layout;
    const layouts = segments<Layout | undefined>({
      label: 'Layout',
      options: LAYOUTS.map((value) => {
        const label = LAYOUT_LABELS[value];
        return { value, label, face: html`${icon(value)}<span>${label}</span>` };
      }),
      value: shown,
      choose: (layout) => chooseView(workspace, { layout, tool: 'adjust' }),
    });
    // The menu stays in every layout, so that no button moves under the pointer.
    const isSideBySide = shown === 'side-by-side' || isComparing;
    const options = workspace.views.map(({ view, label }) => ({ value: view, label }));
    const views = menu<View | undefined>({
      label: 'View',
      options: isSideBySide ? [{ value: undefined, label: 'All views' }, ...options] : options,
      value: isSideBySide ? undefined : workspace.view,
      choose: (view) =>
        chooseView(workspace, { view, layout: isSideBySide ? 'single' : workspace.layout }),
    });
    return html`
      ${layouts} ${views}
      <button
        class="button compare"
        aria-label="Compare with L0"
        title="Compare with L0 smoothing, which turns shading into steps"
        aria-pressed=${isComparing}
        @click=${() => compare(workspace, !isComparing)}
      >
        ${icon('compare')}<span>Compare with&nbsp;L0</span>
      </button>
      <button
        class="button square plot"
        aria-label="Line plot"
        title="Line plot: the input and the base along one row"
        aria-pressed=${plot && !hasTool}
        @click=${() => workspace.setUi({ plot: hasTool || !plot, tool: 'adjust' })}
      >
        ${icon('plot')}
      </button>
      <button
        class="button original"
        aria-label="Hold for the original"
        title="Hold for the original"
        aria-pressed=${original}
        @pointerdown=${this.#press}
        @keydown=${this.#press}
        @click=${this.#toggle}
        @lostpointercapture=${this.#release}
        @keyup=${this.#release}
        @blur=${this.#release}
        @contextmenu=${(event: Event) => event.preventDefault()}
      >
        ${icon('original')}<span>Original</span>
      </button>
    `;
  }

  #press(event: PointerEvent | KeyboardEvent): void {
    if (event instanceof PointerEvent) {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
    } else {
      if (event.key !== ' ' && event.key !== 'Enter') return;
      event.preventDefault();
    }
    this.workspace.setUi({ original: true });
  }

  /** A script, a voice or a screen reader can click but not hold. */
  #toggle({ detail }: MouseEvent): void {
    if (detail === 0) this.workspace.setUi({ original: !this.workspace.ui.original });
  }

  /** Neither key may lead to a click, which Space does as it is let go. */
  #release(event: Event): void {
    if (event.type === 'keyup') event.preventDefault();
    this.workspace.setUi({ original: false });
  }
}

define('semi-sparse-view-bar', ViewBar);
