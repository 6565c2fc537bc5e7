// An edit in the fragment of a share link.
import type { Edit } from '../../edit/index.ts';
import { checkVersion, damaged, pack, unpackTravelled } from '../../stored/versions.ts';

const PREFIX = '#settings=';
const ORIGIN = 'This link';

/** `#settings=`, the version, a dot, and JSON in URL-safe Base64. */
export function writeFragment(edit: Edit): string {
  const packed = pack(edit);
  const payload = btoa(JSON.stringify(packed.version === 1 ? packed.settings : packed.edit))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  return `${PREFIX}${packed.version}.${payload}`;
}

/** Gives `undefined` for a fragment that is about something else. */
export function readFragment(fragment: string): Edit | undefined {
  if (!fragment.startsWith(PREFIX)) return undefined;
  const [number, payload = ''] = fragment.slice(PREFIX.length).split('.');
  const version = checkVersion(ORIGIN, Number(number));
  return unpackTravelled(ORIGIN, { version, [version === 1 ? 'settings' : 'edit']: read(payload) });
}

function read(payload: string): unknown {
  try {
    return JSON.parse(atob(payload.replaceAll('-', '+').replaceAll('_', '/')));
  } catch {
    throw damaged(ORIGIN, 'it is cut short, or its settings are not valid JSON.');
  }
}
