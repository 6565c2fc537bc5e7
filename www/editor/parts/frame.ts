// Where the parts go, from a wide window down to a phone and to a bare picture.
import { css, html, nothing, type TemplateResult } from 'lit';
import { framedSize } from '../../edit/index.ts';
import type { Workspace } from '../state/workspace.ts';
import { base } from '../style/base.ts';
import { STACKED } from '../style/breakpoints.ts';
import { theme } from '../style/theme.ts';
import { caption, captionStyles } from './caption.ts';
import { focusSliders } from './focus.ts';
import './message-list.ts';
import './toolbar.ts';
import './welcome.ts';

export const frameStyles = [
  theme,
  base,
  captionStyles,
  css`
    :host {
      position: relative;
      display: block;
      overflow: hidden;
      isolation: isolate;
      /* Or a host's own would make lines of the gaps in the markup. */
      white-space: normal;
    }
    :host([hidden]) {
      display: none;
    }
    /* The height that the element takes when its host gives it none. */
    .strut {
      height: 640px;
    }
    .strut.bare {
      width: 100%;
      height: auto;
    }
    .bare + .frame .stage:has(semi-sparse-viewer) {
      --_stage: var(--semisparse-stage, transparent);
    }
    .frame {
      position: absolute;
      inset: 0;
      display: block;
      container-type: size;
      outline: 0;
    }
    .parts {
      display: grid;
      grid-template:
        'toolbar toolbar' auto
        'stage panel' minmax(0, 1fr)
        'messages panel' auto
        'filmstrip panel' auto / minmax(0, 1fr) auto;
      height: 100%;
    }
    semi-sparse-toolbar {
      grid-area: toolbar;
    }
    semi-sparse-filmstrip {
      grid-area: filmstrip;
    }
    semi-sparse-messages {
      grid-area: messages;
    }
    semi-sparse-panel {
      grid-area: panel;
      width: clamp(280px, 30cqw, 320px);
      border-left: 1px solid var(--_border);
    }
    /* They still show the photo that has been left. One that opens at once needs no sign. */
    .switching :is(semi-sparse-panel, semi-sparse-viewer) {
      opacity: 0.5;
      pointer-events: none;
      transition: opacity 0.15s 0.25s;
    }
    .stage {
      position: relative;
      display: flex;
      flex-direction: column;
      grid-area: stage;
      background: var(--_stage);
    }
    semi-sparse-viewer {
      flex: 1;
      min-height: 0;
    }
    semi-sparse-welcome {
      position: absolute;
      inset: 0;
    }
    @container ${STACKED} {
      .parts {
        grid-template: 'toolbar' auto 'stage' minmax(0, 1fr) 'messages' auto 'filmstrip' auto 'panel' auto / 100%;
      }
      semi-sparse-panel {
        width: auto;
        border-top: 1px solid var(--_border);
        border-left: 0;
      }
    }
    .skip {
      position: absolute;
      z-index: 3;
      top: 8px;
      left: 8px;
    }
    .skip:not(:focus) {
      clip-path: inset(50%);
    }
    .drop {
      position: absolute;
      z-index: 3;
      inset: 10px;
      display: grid;
      place-items: center;
      border: 2px dashed var(--_accent);
      border-radius: calc(var(--_radius) * 2);
      background: color-mix(in srgb, var(--_tint) 90%, transparent);
      font-size: 20px;
      font-weight: 600;
      pointer-events: none;
    }
  `,
];

export function frame(workspace: Workspace): TemplateResult {
  const { album, loader, ui } = workspace;
  const isBare = ui.features.size === 0;
  const { width = 960, height = 640 } = loader.photo
    ? framedSize(workspace.frame, loader.photo.picture)
    : {};
  const hasToolbar = loader.current
    ? workspace.has('open', 'views', 'history', 'share', 'export')
    : ui.page && workspace.has('open');
  const hasPanel =
    loader.current &&
    workspace.has('presets', 'effects', 'sliders', 'steps', 'mask', 'heal', 'crop');
  const hasFilmstrip =
    workspace.has('filmstrip') && album.entries.some((entry) => entry !== loader.current);
  return html`
    <div
      class="strut ${isBare ? 'bare' : ''}"
      .style=${isBare ? `aspect-ratio: ${width} / ${height}; max-height: ${height}px` : ''}
    ></div>
    <div class="frame" data-theme=${ui.theme} tabindex="-1">
      ${hasPanel && workspace.has('sliders') ? html`<button class="button primary skip" @click=${focusSliders}>Skip to the sliders</button>` : nothing}
      <div class="parts ${workspace.isSwitching ? 'switching' : ''}">
        ${
          hasToolbar
            ? html`<semi-sparse-toolbar part="toolbar" .workspace=${workspace}></semi-sparse-toolbar>`
            : nothing
        }
        ${
          hasPanel
            ? html`<semi-sparse-panel part="panel" .workspace=${workspace}></semi-sparse-panel>`
            : nothing
        }
        <div class="stage">
          ${
            loader.current
              ? viewer(workspace, isBare)
              : html`<semi-sparse-welcome part="welcome" .workspace=${workspace}></semi-sparse-welcome>`
          }
        </div>
        <semi-sparse-messages part="messages" .workspace=${workspace}></semi-sparse-messages>
        ${
          hasFilmstrip
            ? html`<semi-sparse-filmstrip part="filmstrip" .workspace=${workspace}></semi-sparse-filmstrip>`
            : nothing
        }
      </div>
      ${ui.dropping ? html`<div class="drop">Drop to open</div>` : nothing}
      <semi-sparse-export-dialog .workspace=${workspace}></semi-sparse-export-dialog>
      <semi-sparse-share-dialog .workspace=${workspace}></semi-sparse-share-dialog>
      <semi-sparse-help-dialog .workspace=${workspace}></semi-sparse-help-dialog>
    </div>
  `;
}

function viewer(workspace: Workspace, isBare: boolean): TemplateResult {
  const { loader, ui, emit, tool, step } = workspace;
  const comparison = workspace.isComparing ? workspace.comparison : undefined;
  return html`
    ${workspace.has('views') ? caption(workspace) : nothing}
    <semi-sparse-viewer
      part="viewer"
      .photo=${loader.photo}
      .steps=${comparison?.steps ?? workspace.edit.steps}
      .compared=${comparison?.compared}
      .selected=${comparison ? 0 : workspace.selected}
      .layout=${comparison ? 'side-by-side' : workspace.hasOverlay ? 'single' : workspace.layout}
      .frame=${tool === 'crop' ? { ...workspace.frame, crop: undefined } : workspace.frame}
      .masked=${tool === 'mask' && step?.mask !== undefined}
      .view=${workspace.view}
      .dragging=${workspace.isPreviewing || Boolean(comparison?.isMatching)}
      .original=${ui.original}
      .plot=${ui.plot && tool === 'adjust'}
      .bare=${isBare}
      .standalone=${Boolean(ui.page) && window.top === window}
      @render=${({ detail }: CustomEvent) => emit('render', detail)}
      @progress=${({ detail }: CustomEvent) => emit('progress', { task: 'preview', ...detail })}
      @failure=${({ detail }: CustomEvent) => workspace.fail(detail.error)}
    >${overlay(workspace)}</semi-sparse-viewer>
  `;
}

function overlay(workspace: Workspace): TemplateResult | typeof nothing {
  switch (workspace.tool) {
    case 'adjust':
      return workspace.isPickingGrey
        ? html`<semi-sparse-grey-overlay .workspace=${workspace}></semi-sparse-grey-overlay>`
        : nothing;
    case 'mask':
      return html`<semi-sparse-mask-overlay .workspace=${workspace}></semi-sparse-mask-overlay>`;
    case 'heal':
      return html`<semi-sparse-heal-overlay .workspace=${workspace}></semi-sparse-heal-overlay>`;
    case 'crop':
      return html`<semi-sparse-crop-overlay .workspace=${workspace}></semi-sparse-crop-overlay>`;
  }
}
