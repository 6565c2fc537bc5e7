import { css, html, nothing, type TemplateResult } from 'lit';
import { PRESETS, SHAPE_DEFAULTS, type Shape } from '../../../edit/index.ts';
import { addPreset } from '../../commands/presets.ts';
import { setMask } from '../../commands/steps.ts';
import { setOptions } from '../../commands/tools.ts';
import { isHealing } from '../../document/looks.ts';
import { controlsOf } from '../../document/step-controls.ts';
import { stepName } from '../../document/step-names.ts';
import { controlList, editSlider } from '../../parts/controls.ts';
import { segments, toggle } from '../../parts/fields.ts';
import { focusTool } from '../../parts/focus.ts';
import { glyph } from '../../parts/icons.ts';
import { define, WorkspaceElement } from '../../parts/workspace-element.ts';
import type { MaskTool } from '../../state/tools.ts';
import { COMPACT } from '../../style/breakpoints.ts';
import { FRACTION, optionSlider, pageStyles, SIZE, textButton } from '../page.ts';
import { addShape, changeShape } from './commands.ts';
import { newGradient } from './gradients.ts';
import { MASK_TOOLS, MODES } from './mask-tools.ts';
import { shapeList, shapeListStyles } from './shape-list.ts';
import { activeShapeIndex, canInvert, inverted } from './shapes.ts';

const SNAP = { label: 'Snap to edges', hint: 'Keeps a stroke to the colours under its middle.' };
const SHOW = { label: 'Show the mask', hint: 'Tints the picture where the step acts.' };

/** The mask tools, how the one in hand is set, and what the selected step's mask is made of. */
class MaskPage extends WorkspaceElement {
  static override styles = [
    pageStyles,
    shapeListStyles,
    css`
      .tiles {
        --label: 12px;
        grid-template-columns: repeat(3, 1fr);
      }
      .tiles [aria-pressed='true'] {
        box-shadow: inset 0 0 0 1.5px var(--_accent);
      }
      .whole {
        display: grid;
        gap: inherit;
        margin: 4px -16px 0;
        padding: 8px 16px 0;
        border-top: 1px solid var(--_border);
      }
      @container ${COMPACT} {
        .tiles {
          grid-template-columns: repeat(auto-fit, minmax(52px, 1fr));
        }
      }
    `,
  ];

  protected override render(): TemplateResult {
    const { workspace } = this;
    const { step } = workspace;
    const { maskTool, showsMask } = workspace.ui.options;
    if (!step || isHealing(step)) {
      return html`<p class="hint">A mask limits a step to a part of the photo. Choose a preset under Adjust.</p>`;
    }
    const { mask } = step;
    const whole = html`
      ${toggle(SHOW, showsMask, (isOn) => setOptions(workspace, { showsMask: isOn }))}
      ${shapeList(workspace)}
      <div class="buttons">
        ${textButton('Invert', () => setMask(workspace, inverted(mask)), canInvert(mask))}
        ${textButton('Remove the mask', () => setMask(workspace, undefined))}
      </div>
    `;
    return html`
      ${this.#renderSubject()}
      <div class="tiles" role="group" aria-label="Mask tools">
        ${(Object.keys(MASK_TOOLS) as MaskTool[]).map((tool) => this.#renderTool(tool))}
      </div>
      <p class="hint">${step.isOn ? MASK_TOOLS[maskTool].hint : 'This step is switched off.'}</p>
      ${workspace.hasLightTools ? this.#renderExposure() : nothing} ${this.#renderOptions()}
      <div class="whole">
        ${mask ? whole : html`<p class="hint">No mask yet: the step acts on the whole photo.</p>`}
      </div>
    `;
  }

  /** Says which step the tools would limit, and offers the step that is most often meant instead. */
  #renderSubject(): TemplateResult {
    const { workspace } = this;
    const name = stepName(workspace.resolved.state, workspace.selected, workspace.ownPresets);
    const sky = PRESETS.find(({ id }) => id === 'darken-sky');
    const isOffered = sky && workspace.has('steps') && workspace.step?.preset?.id !== sky.id;
    return html`
      <div class="buttons">
        <p class="clipped">Mask of <bdi>${name}</bdi></p>
        ${isOffered ? textButton(`+ ${sky.label}`, () => addPreset(workspace, sky)) : nothing}
      </div>
    `;
  }

  /** A part is made darker or lighter while its mask is in hand. */
  #renderExposure(): unknown {
    const { workspace } = this;
    const controls = workspace.step && workspace.has('sliders') ? controlsOf(workspace.step) : [];
    return controlList(
      workspace,
      controls.filter(({ control }) => control.key === 'exposure'),
    );
  }

  #renderTool(maskTool: MaskTool): TemplateResult {
    const { workspace } = this;
    const { label, path } = MASK_TOOLS[maskTool];
    const selectTool = (event: MouseEvent): void => {
      setOptions(workspace, { maskTool, mode: 'add' });
      if (activeShapeIndex(workspace.step?.mask, workspace.ui.options) < 0) this.#addGradient();
      if (event.detail === 0) focusTool(this);
    };
    return html`
      <button class="button" aria-pressed=${maskTool === workspace.ui.options.maskTool} @click=${selectTool}>
        ${glyph(path)} ${label}
      </button>
    `;
  }

  #addGradient(): void {
    const { workspace } = this;
    const { maskTool } = workspace.ui.options;
    const picture = workspace.loader.photo?.picture;
    if (!picture || (maskTool !== 'linear' && maskTool !== 'radial')) return;
    addShape(workspace, newGradient(maskTool, picture, workspace.frame));
  }

  #renderOptions(): TemplateResult {
    const { workspace } = this;
    const { maskTool, snap, mode } = workspace.ui.options;
    if (maskTool === 'brush' || maskTool === 'eraser') {
      return html`
        ${optionSlider(workspace, 'brushSize', SIZE)}
        ${optionSlider(workspace, 'feather', { ...FRACTION, label: 'Feather' })}
        ${optionSlider(workspace, 'flow', { ...FRACTION, label: 'Flow', min: 0.05 })}
        ${toggle(SNAP, snap, (isOn) => setOptions(workspace, { snap: isOn }))}
      `;
    }
    if (maskTool === 'linear' || maskTool === 'radial') {
      return html`
        ${this.#renderShape()}
        <div class="buttons">${textButton('Add a gradient', () => this.#addGradient())}</div>
      `;
    }
    const modes = segments({
      label: 'The next pick',
      options: MODES,
      value: mode,
      choose: (chosen) => setOptions(workspace, { mode: chosen }),
    });
    return html`${this.#renderShape()} ${modes}`;
  }

  /** The sliders of the shape in hand. */
  #renderShape(): unknown {
    const { workspace } = this;
    const index = activeShapeIndex(workspace.step?.mask, workspace.ui.options);
    const shape = workspace.step?.mask?.[index];
    const slider = (label: string, value: number, initial: number, having: (to: number) => Shape) =>
      editSlider(workspace, { ...FRACTION, label, default: initial }, value, (to, phase) =>
        changeShape(workspace, index, having(to), phase),
      );
    switch (shape?.kind) {
      case 'radial': {
        const { feather = SHAPE_DEFAULTS.feather } = shape;
        return slider('Feather', feather, SHAPE_DEFAULTS.feather, (to) => ({
          ...shape,
          feather: to,
        }));
      }
      case 'colour':
        return slider('Range', shape.range, SHAPE_DEFAULTS.range, (range) => ({ ...shape, range }));
      case 'light':
        // One end pushes the other along.
        return [
          slider('Darkest', shape.from, 0, (from) => ({
            ...shape,
            from,
            to: Math.max(from, shape.to),
          })),
          slider('Brightest', shape.to, 1, (to) => ({
            ...shape,
            to,
            from: Math.min(to, shape.from),
          })),
        ];
      default:
        return nothing;
    }
  }
}

define('semi-sparse-mask-page', MaskPage);
