// The controls of the current effect, drawn from their descriptions in the settings.
import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Control, Settings } from '../../settings/index.ts';
import type { Workspace } from '../state/workspace.ts';
import { segments, toggle } from './fields.ts';
import './slider.ts';

export function controlList(workspace: Workspace, controls: Control[]): unknown {
  return repeat(
    controls,
    ({ key }) => key,
    (control) => field(workspace, control),
  );
}

function field(workspace: Workspace, control: Control): TemplateResult {
  const value = workspace.settings[control.key];
  const having = (next: unknown): Settings => ({ ...workspace.settings, [control.key]: next });
  const commit = (next: unknown): void => workspace.commit(having(next));
  switch (control.kind) {
    case 'slider':
      return html`
        <semi-sparse-slider
          .subject=${workspace.edits}
          .scale=${control}
          .value=${value}
          @preview=${({ detail }: CustomEvent) => workspace.preview(having(detail))}
          @commit=${({ detail }: CustomEvent) => commit(detail)}
        ></semi-sparse-slider>
      `;
    case 'choice':
      return html`
        <div class="choice" title=${control.hint}>
          <p>${control.label} <span class="symbol muted">${control.symbol}</span></p>
          ${segments<unknown>({ ...control, value, choose: commit })}
        </div>
      `;
    case 'switch':
      return toggle(control, Boolean(value), commit);
  }
}
