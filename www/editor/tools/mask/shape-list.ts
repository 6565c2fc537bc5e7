import { css, html, nothing, type TemplateResult } from 'lit';
import type { Shape } from '../../../edit/index.ts';
import { setMask } from '../../commands/steps.ts';
import { setOptions } from '../../commands/tools.ts';
import { menu } from '../../parts/fields.ts';
import { glyph, iconButton } from '../../parts/icons.ts';
import type { Workspace } from '../../state/workspace.ts';
import { changeShape } from './commands.ts';
import { MASK_TOOLS, MODES, SKIN } from './mask-tools.ts';
import { activeShapeIndex, type Run, runsOf, without } from './shapes.ts';

export const shapeListStyles = css`
  .shapes li, .shape {
    display: flex;
    gap: 8px;
    align-items: center;
    min-height: var(--_control);
  }
  .shapes li {
    gap: 2px;
    margin: 0 -8px 2px;
    border-radius: var(--_radius);
  }
  .shapes li:has([aria-current='true']) {
    background: var(--_tint);
  }
  .shape {
    flex: 1;
    padding-left: 8px;
  }
  .swatch {
    width: 18px;
    height: 18px;
    border: 1px solid #8886;
    border-radius: 50%;
    forced-color-adjust: none;
  }
  .shapes select {
    background: none;
  }
  .shapes .close {
    color: var(--_muted);
  }
`;

/** What the selected step's mask is made of, in order. */
export function shapeList(workspace: Workspace): TemplateResult {
  const mask = workspace.step?.mask ?? [];
  return html`
    <ul class="shapes" aria-label="Parts of the mask">
      ${mask[0]?.kind === 'all' ? html`<li><p class="shape muted">The whole photo</p></li>` : nothing}
      ${mask.length === 0 ? html`<li><p class="shape muted">Empty: paint where the step is to act</p></li>` : nothing}
      ${runsOf(mask).map((run) => row(workspace, mask, run))}
    </ul>
  `;
}

function row(workspace: Workspace, mask: readonly Shape[], run: Run): TemplateResult {
  const { tool, start, length } = run;
  const shape = mask[start];
  const { label, path } = tool === 'skin' ? SKIN : MASK_TOOLS[tool];
  const isStroke = shape.kind === 'brush';
  const face =
    shape.kind === 'colour'
      ? html`<span class="swatch" .style=${`background: color(srgb ${shape.colour.join(' ')})`}></span>`
      : glyph(path);
  const modes = menu({
    label: `How ${label} joins the mask`,
    options: MODES,
    value: shape.mode ?? 'add',
    choose: (mode) => changeShape(workspace, start, { ...shape, mode }),
  });
  const note = isStroke ? `${length} stroke${length > 1 ? 's' : ''}` : detail(shape);
  const name = html`${face} ${label} <span class="muted">${note}</span>`;
  const heading =
    tool === 'skin'
      ? html`<p class="shape">${name}</p>`
      : html`
          <button
            class="shape"
            aria-current=${start === activeShapeIndex(mask, workspace.ui.options)}
            @click=${() => setOptions(workspace, { maskTool: tool, shape: start })}
          >
            ${name}
          </button>
        `;
  return html`
    <li>
      ${heading}
      ${isStroke || start === 0 ? nothing : modes}
      ${iconButton('close', `Remove ${label}`, () => setMask(workspace, without(mask, run)))}
    </li>
  `;
}

function detail(shape: Shape): string {
  if (shape.kind === 'skin') return 'automatic';
  return shape.kind === 'colour' || shape.kind === 'light' ? 'range' : 'gradient';
}
