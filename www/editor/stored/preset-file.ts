// Settings as they travel: in a preset file, and in the fragment of a share link.
import { SemisparseError } from '../../core/error.ts';
import { type ResolvedSettings, resolveSettings } from '../../settings/index.ts';
import { asFailure } from '../failure.ts';

const FORMAT = 'semisparse-preset';
const VERSION = 1;
const MAX_FILE_BYTES = 64 * 1024;
const FRAGMENT_PREFIX = '#settings=';

export function writePreset(settings: ResolvedSettings): File {
  const text = JSON.stringify({ format: FORMAT, version: VERSION, settings }, undefined, 2);
  const name = `semisparse-${settings.effect}.json`;
  return new File([`${text}\n`], name, { type: 'application/json' });
}

export async function readPreset(file: File): Promise<ResolvedSettings> {
  const foreign = refusal(`${file.name} is not a Semisparse preset.`);
  if (file.size > MAX_FILE_BYTES) throw foreign;
  const bytes = await file.arrayBuffer().catch(() => {
    throw refusal(`${file.name} could not be read.`);
  });
  const text = decodeText(new Uint8Array(bytes)).trim();
  if (text === '') throw refusal(`${file.name} is empty.`);
  const { format, version, settings } = parse(file.name, () => text);
  if (format !== FORMAT) throw foreign;
  checkVersion(file.name, version);
  return resolve(file.name, settings);
}

/** `#settings=`, the version, a dot, and the settings' JSON in URL-safe Base64. */
export function writeFragment(settings: ResolvedSettings): string {
  const payload = btoa(JSON.stringify(settings))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  return `${FRAGMENT_PREFIX}${VERSION}.${payload}`;
}

/** Gives `undefined` for a fragment that is about something else. */
export function readFragment(fragment: string): ResolvedSettings | undefined {
  if (!fragment.startsWith(FRAGMENT_PREFIX)) return undefined;
  const [version, payload = ''] = fragment.slice(FRAGMENT_PREFIX.length).split('.');
  checkVersion('This link', Number(version));
  const json = (): string => atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
  return resolve('This link', parse('This link', json));
}

/** Windows editors save UTF-16. JSON starts with an ASCII character, whose zero byte shows it. */
function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || second === 0;
  const isBig = (first === 0xfe && second === 0xff) || first === 0;
  return new TextDecoder(isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8').decode(bytes);
}

function parse(origin: string, json: () => string): Record<string, unknown> {
  try {
    return { ...JSON.parse(json()) };
  } catch {
    throw refusal(`${origin} is damaged: it is cut short, or its settings are not valid JSON.`);
  }
}

function checkVersion(origin: string, version: unknown): void {
  if (version === VERSION) return;
  const isNewer = Number.isInteger(version) && Number(version) > VERSION;
  throw refusal(
    isNewer
      ? `${origin} is from a newer version of Semisparse (format ${version}). Update to use it.`
      : `${origin} is damaged: its version is missing or is not a whole number.`,
  );
}

function resolve(origin: string, settings: unknown): ResolvedSettings {
  // Under a default effect, the other fields could mean something else or be dropped unseen.
  if (!Object.hasOwn(Object(settings), 'effect')) {
    throw refusal(`${origin} is damaged: it names no effect.`);
  }
  try {
    return resolveSettings(settings);
  } catch (error) {
    throw refusal(`${origin} is damaged: ${asFailure(error).message}`);
  }
}

function refusal(message: string): SemisparseError {
  return new SemisparseError('invalid-settings', message);
}
