import { css, html, nothing, type TemplateResult } from 'lit';
import { type Frame, MOST_ANGLE } from '../../../edit/index.ts';
import { setFrame } from '../../commands/steps.ts';
import { openTool, setOptions } from '../../commands/tools.ts';
import { editSlider } from '../../parts/controls.ts';
import { segments } from '../../parts/fields.ts';
import { focusTool } from '../../parts/focus.ts';
import { glyph } from '../../parts/icons.ts';
import { define, WorkspaceElement } from '../../parts/workspace-element.ts';
import { COMPACT } from '../../style/breakpoints.ts';
import { pageStyles, textButton } from '../page.ts';
import { reshaped } from './box.ts';
import { Cropping, RATIO_NAMES } from './cropping.ts';
import { LEVEL, levelHorizon } from './horizon.ts';

const STRAIGHTEN = {
  label: 'Straighten',
  symbol: '°',
  hint: '',
  min: -MOST_ANGLE,
  max: MOST_ANGLE,
  step: 0.1,
  default: 0,
};

const ICONS = {
  level: 'M3 16 21 8M3 16h3m3 0h3m3 0h3m3 0h.1',
  left: 'M10 11h9a1 1 0 0 1 1 1v7a1 1 0 0 1-1 1h-9a1 1 0 0 1-1-1v-7a1 1 0 0 1 1-1zM14 5H9a4 4 0 0 0-4 4v3M2.5 9.5 5 12l2.5-2.5',
  right:
    'M14 11H5a1 1 0 0 0-1 1v7a1 1 0 0 0 1 1h9a1 1 0 0 0 1-1v-7a1 1 0 0 0-1-1zM10 5h5a4 4 0 0 1 4 4v3m2.5-2.5L19 12l-2.5-2.5',
  flip: 'M12 3v18M8.5 7v10H3zm7 0v10H21z',
  swap: 'M4 12h15a1 1 0 0 1 1 1v6a1 1 0 0 1-1 1H5a1 1 0 0 1-1-1V5a1 1 0 0 1 1-1h6a1 1 0 0 1 1 1v4',
};

class CropPage extends WorkspaceElement {
  static override styles = [
    pageStyles,
    css`
      :host {
        gap: 12px;
      }
      .segments {
        display: grid;
        grid-template-columns: repeat(4, 1fr);
        grid-auto-rows: calc(var(--_control) - 2px);
        height: auto;
      }
      .segments label {
        padding: 0;
      }
      .tiles {
        --label: 11px;
        grid-template-columns: repeat(5, minmax(44px, auto));
      }
      @container ${COMPACT} {
        :host {
          gap: 6px;
        }
      }
    `,
  ];

  protected override render(): TemplateResult | typeof nothing {
    const { workspace } = this;
    const picture = workspace.loader.photo?.picture;
    if (!picture) return nothing;
    if (workspace.ui.options.horizon) return this.#renderHorizon();
    const { angle, crop, turn, flip, ...rest } = workspace.frame;
    const cropping = new Cropping(picture, workspace.frame);
    const { box, whole } = cropping;
    const { ratio } = workspace.ui.options;
    const shaped = (to: number): Frame => cropping.withBox(reshaped(box, to, whole));
    const ratios = segments({
      label: 'Ratio',
      options: RATIO_NAMES.map((name) => ({
        value: name,
        label: box.width < box.height ? name.replace(/(\d+):(\d+)/, '$2:$1') : name,
      })),
      value: cropping.lock(ratio) ? ratio : 'Free',
      choose: (name) => {
        const chosen = cropping.ratio(name);
        setOptions(workspace, { ratio: name });
        if (chosen) setFrame(workspace, shaped(chosen));
      },
    });
    const straighten = editSlider(workspace, STRAIGHTEN, cropping.angle, (to, phase) =>
      setFrame(workspace, cropping.withAngle(to), phase),
    );
    const swapped = shaped(1 / (cropping.lock(ratio) ?? box.width / box.height));
    const button = (label: string, path: string, frame: Frame): TemplateResult => html`
      <button class="button" @click=${() => setFrame(workspace, frame)}>${glyph(path)} ${label}</button>
    `;
    return html`
      ${straighten} ${ratios}
      <div class="tiles">
        <button class="button" title="Draw a line along the horizon" @click=${this.#drawHorizon}>
          ${glyph(ICONS.level)} Horizon
        </button>
        ${button(box.width < box.height ? 'Landscape' : 'Portrait', ICONS.swap, swapped)}
        ${button('Turn left', ICONS.left, cropping.turned(-90))}
        ${button('Turn right', ICONS.right, cropping.turned(90))}
        ${button('Flip', ICONS.flip, cropping.flipped())}
      </div>
      <div class="buttons">
        <p class="muted">${box.width} × ${box.height}</p>
        ${textButton('Reset', () => setFrame(workspace, rest), Boolean(angle || crop || turn || flip))}
        ${textButton('Done', () => openTool(workspace, 'adjust'))}
      </div>
    `;
  }

  #drawHorizon({ detail }: MouseEvent): void {
    setOptions(this.workspace, { horizon: LEVEL });
    if (detail === 0) focusTool(this);
  }

  #renderHorizon(): TemplateResult {
    const { workspace } = this;
    return html`
      <p class="hint">Drag along the horizon, or along something vertical. Or move the line’s ends.</p>
      <div class="buttons">
        ${textButton('Level the line', () => levelHorizon(workspace))}
        ${textButton('Cancel', () => setOptions(workspace, { horizon: undefined }))}
      </div>
    `;
  }
}

define('semi-sparse-crop-page', CropPage);
