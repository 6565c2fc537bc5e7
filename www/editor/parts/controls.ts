// The controls of the current effect, drawn from their descriptions in the settings.
import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Control } from '../../settings/index.ts';
import { setControl } from '../commands/steps.ts';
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
  const commit = (next: unknown): void => setControl(workspace, control.key, next);
  switch (control.kind) {
    case 'slider':
      return html`
        <semi-sparse-slider
          .subject=${workspace.subject}
          .scale=${control}
          .value=${value}
          @preview=${({ detail }: CustomEvent) => setControl(workspace, control.key, detail, 'preview')}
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
