// What the tools' pages in the panel have in common.
import { css, html, type TemplateResult } from 'lit';
import { setOptions } from '../commands/tools.ts';
import type { SliderScale } from '../parts/slider-track.ts';
import { BRUSH_SIZES, TOOL_OPTIONS } from '../state/tools.ts';
import type { Workspace } from '../state/workspace.ts';
import { base } from '../style/base.ts';
import { COMPACT } from '../style/breakpoints.ts';
import { fields } from '../style/fields.ts';

export const pageStyles = [
  base,
  fields,
  css`
    :host {
      display: grid;
      grid-template-columns: 100%;
      gap: 8px;
    }
    .hint {
      margin-bottom: 4px;
      color: var(--_muted);
      font-size: 12px;
    }
    .buttons {
      display: flex;
      flex-wrap: wrap;
      gap: 6px;
      align-items: center;
    }
    .buttons > p {
      flex: 1;
    }
    .tiles {
      display: grid;
      gap: 4px;
    }
    .tiles .button {
      flex-direction: column;
      gap: 2px;
      height: 52px;
      padding: 0;
      font-size: var(--label);
    }
    .tiles .button:not([aria-pressed='true']) {
      background: var(--_surface);
    }
    @container ${COMPACT} {
      .tiles .button {
        height: 46px;
        font-size: 10.5px;
      }
      :host {
        gap: 4px;
      }
      .hint {
        margin: 0;
      }
    }
  `,
];

type NumberOption = 'brushSize' | 'spotSize' | 'feather' | 'flow';

export const FRACTION = { min: 0, max: 1, step: 0.01, hint: '' } as const;
export const SIZE = { ...BRUSH_SIZES, step: 1, log: true, label: 'Size', hint: '' } as const;

/** A slider for how a tool is set, which is no step of undo. */
export function optionSlider(
  workspace: Workspace,
  key: NumberOption,
  scale: Omit<SliderScale, 'default'>,
): TemplateResult {
  const set = ({ detail }: CustomEvent<number>): void =>
    setOptions(workspace, { [key]: scale.log ? Math.round(detail) : detail });
  return html`
    <semi-sparse-slider
      .scale=${{ ...scale, default: TOOL_OPTIONS[key] }}
      .value=${workspace.ui.options[key]}
      @preview=${set}
      @commit=${set}
    ></semi-sparse-slider>
  `;
}

/** An unavailable button keeps the focus, so that a keyboard user does not lose their place. */
export function textButton(label: string, action: () => void, available = true): TemplateResult {
  return html`
    <button class="button outlined" aria-disabled=${!available} @click=${() => available && action()}>
      ${label}
    </button>
  `;
}
