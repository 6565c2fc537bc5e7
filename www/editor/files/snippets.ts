// The HTML that puts the editor, as it is set now, into another page.
import { type ResolvedSettings, resolveSettings } from '../../settings/index.ts';
import { NAMED_SETTINGS } from '../attributes.ts';
import type { Layout } from '../types.ts';

const INSTALLED_SCRIPT = './node_modules/semisparse/dist/package/editor.js';

export interface Embedding {
  settings: ResolvedSettings;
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
  return [
    `<script type="module" src=${quote(script)}></script>`,
    `<semi-sparse-editor${list.join('')}></semi-sparse-editor>`,
  ].join('\n');
}

export function frameSnippet(embedding: Embedding, site: URL): string {
  const url = new URL(`?${new URLSearchParams(attributes(embedding))}`, site);
  const rest = 'title="Semisparse photo editor" width="100%" height="640" allow="clipboard-write"';
  return `<iframe src=${quote(url.href)} ${rest}></iframe>`;
}

/** Only what differs from the defaults, so that the snippet stays short. */
function attributes({ settings, layout, bare, src }: Embedding): [string, string][] {
  const defaults: Record<string, unknown> = { ...resolveSettings({ effect: settings.effect }) };
  const stated = Object.entries(settings).filter(
    ([key, value]) => key === 'effect' || value !== defaults[key],
  );
  const named = stated.filter(([key]) => NAMED_SETTINGS.some((name) => name === key));
  const others = stated.filter((entry) => !named.includes(entry));
  const list = {
    src,
    ...Object.fromEntries(named),
    settings: others.length > 0 ? JSON.stringify(Object.fromEntries(others)) : '',
    layout: layout === 'side-by-side' ? '' : layout,
    controls: bare ? 'none' : '',
  };
  return Object.entries(list).flatMap(([name, value]) =>
    value === '' ? [] : [[name, `${value}`]],
  );
}

function quote(value: string): string {
  const escaped = value.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return value.includes('"') ? `'${escaped.replaceAll("'", '&#39;')}'` : `"${escaped}"`;
}
