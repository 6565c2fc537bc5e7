// The HTML that puts the editor, as it is set now, into another page.
import { isSame } from '../../core/same.ts';
import { type ResolvedEdit, type ResolvedStep, settingsOf } from '../../edit/index.ts';
import { resolveSettings } from '../../settings/index.ts';
import { NAMED_SETTINGS } from '../attributes.ts';
import { writeFragment } from '../stored/link.ts';
import type { Layout } from '../types.ts';

const INSTALLED_SCRIPT = './node_modules/semisparse/dist/package/editor.js';

export interface Embedding {
  edit: ResolvedEdit;
  layout: Layout;
  /** Only the picture, with no controls. */
  bare: boolean;
  /** The picture's address, as the other page knows it. Without one, visitors open their own. */
  src: string;
}

/** `site` is the hosted page, which has the package's files beside it. */
export function elementSnippet(embedding: Embedding, site?: URL): string {
  const script = site ? new URL('editor.js', site).href : INSTALLED_SCRIPT;
  const list = attributes(embedding).map(([name, value]) => ` ${name}=${quote(value)}`);
  // It shows in place of a blank if the script cannot be loaded.
  const fallback = site ? `<a href=${quote(site.href)}>Open the photo editor</a>` : '';
  return [
    `<script type="module" src=${quote(script)}></script>`,
    `<semi-sparse-editor${list.join('')}>${fallback}</semi-sparse-editor>`,
  ].join('\n');
}

export function frameSnippet(embedding: Embedding, site: URL): string {
  const parameters = new URLSearchParams(attributes(embedding));
  // Strokes would make a query longer than servers take, and a fragment is never sent to one.
  const fragment = parameters.has('edit') ? writeFragment(embedding.edit) : '';
  parameters.delete('edit');
  const url = new URL(`?${parameters}${fragment}`, site);
  const rest = 'title="Semisparse photo editor" width="100%" height="640" allow="clipboard-write"';
  return `<iframe src=${quote(url.href)} ${rest}></iframe>`;
}

function attributes({ edit, layout, bare, src }: Embedding): [string, string][] {
  const list = {
    src,
    ...editAttributes(edit),
    layout: layout === 'side-by-side' ? '' : layout,
    controls: bare ? 'none' : '',
  };
  return Object.entries(list).flatMap(([name, value]) =>
    value === '' ? [] : [[name, `${value}`]],
  );
}

function editAttributes(edit: ResolvedEdit): Record<string, unknown> {
  const [step] = edit.steps;
  if (!step || !isSame(edit, { steps: [settingsOf(step)] })) {
    const steps = edit.steps.map((each) => Object.fromEntries(stated(each)));
    return { edit: JSON.stringify({ ...edit, steps }) };
  }
  const fields = stated(step);
  const named = fields.filter(([key]) => NAMED_SETTINGS.some((name) => name === key));
  const others = fields.filter((entry) => !named.includes(entry));
  return {
    ...Object.fromEntries(named),
    settings: others.length > 0 ? JSON.stringify(Object.fromEntries(others)) : '',
  };
}

/** Only what differs from the defaults, so that the snippet stays short. */
function stated(step: ResolvedStep): [string, unknown][] {
  const defaults: Record<string, unknown> = { ...resolveSettings({ effect: step.effect }) };
  return Object.entries(step).filter(([key, value]) => key === 'effect' || value !== defaults[key]);
}

function quote(value: string): string {
  const escaped = value.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return value.includes('"') ? `'${escaped.replaceAll("'", '&#39;')}'` : `"${escaped}"`;
}
