// An edit in a file of its own, or all of the user's presets in one.
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import type { Edit, Preset } from '../edit/index.ts';
import { checkVersion, damaged, type Fields, pack, refusal, unpackTravelled } from './versions.ts';

const FORMAT = 'semisparse-preset';
/** The largest edit fits, even in UTF-16 and with a line for each number. */
const MAX_FILE_MIB = 32;
/** The first in which a file may list presets. */
const LIST_VERSION = 3;

const COMPLAINTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing before this',
  PropertyNameExpected: 'a name in double quotes is expected',
  ValueExpected: 'a value is expected',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a closing quote is missing',
  EndOfFileExpected: 'there is more after the end',
};

export interface NamedEdit {
  label: string;
  edit: Edit;
}

export function writePreset(edit: Edit): File {
  const name = edit.steps.length === 1 ? edit.steps[0].effect : 'preset';
  return writeFile(`semisparse-${name}.json`, pack(edit));
}

export function writePresetList(presets: readonly Preset[]): File {
  const list = presets.map(({ label, steps }) => ({ label, ...pack({ steps }) }));
  return writeFile('semisparse-presets.json', { version: LIST_VERSION, presets: list });
}

export async function readPreset(
  file: Pick<File, 'name' | 'size' | 'arrayBuffer'>,
): Promise<Edit | NamedEdit[]> {
  const { name, size } = file;
  if (size > MAX_FILE_MIB * 2 ** 20) {
    throw refusal(`${name} is too large: a preset file may have ${MAX_FILE_MIB} MiB.`);
  }
  const bytes = await file.arrayBuffer().catch(() => {
    throw refusal(`${name} could not be read.`);
  });
  return parsePreset(name, decodeText(new Uint8Array(bytes)));
}

/** `name` says what the JSON is, in errors. */
export function parsePreset(name: string, json: string): Edit | NamedEdit[] {
  const text = json.trimEnd();
  if (text === '') throw refusal(`${name} is empty.`);
  const fields = readJson(name, text);
  if (fields.format !== FORMAT) throw refusal(`${name} is not a Semisparse preset.`);
  const isList = checkVersion(name, fields.version) >= LIST_VERSION && 'presets' in fields;
  return isList ? readList(name, fields.presets) : unpackTravelled(name, fields);
}

/** For a reader that has no way to offer a choice. */
export function onlyEdit(name: string, content: Edit | NamedEdit[]): Edit {
  if (!Array.isArray(content)) return content;
  if (content.length === 1) return content[0].edit;
  throw refusal(
    `${name} lists ${content.length} presets. Save the one you want in a file of its own.`,
  );
}

function writeFile(name: string, fields: Fields): File {
  const text = JSON.stringify({ format: FORMAT, ...fields }, undefined, 2)
    // A stroke would otherwise take four lines for each point.
    .replace(/^ *"(points|pressures|crop|colour|centre|radii|from|to)": \[[^"}]*\]/gm, (list) =>
      list.replace(/\n */g, ''),
    );
  return new File([`${text}\n`], name, { type: 'application/json' });
}

function readList(name: string, list: unknown): NamedEdit[] {
  if (!Array.isArray(list) || list.length === 0) throw damaged(name, 'it lists no presets.');
  return list.map((item, index) => {
    const [fields, origin] = [Object(item), `${name} at presets[${index}]`];
    if (typeof fields.label !== 'string') throw damaged(origin, 'it has no label.');
    return { label: fields.label, edit: unpackTravelled(origin, fields) };
  });
}

/** Windows editors save UTF-16. JSON starts with an ASCII character, whose zero byte shows it. */
function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || second === 0;
  const isBig = (first === 0xfe && second === 0xff) || first === 0;
  return new TextDecoder(isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8').decode(bytes);
}

function readJson(name: string, text: string): Fields {
  try {
    return { ...JSON.parse(text.trimStart()) };
  } catch {
    throw damaged(name, findFault(text));
  }
}

/** Browsers word the fault each in their own way, and Safari does not say where it is. */
function findFault(text: string): string {
  const faults: ParseError[] = [];
  try {
    parse(text, faults, { disallowComments: true });
  } catch {
    // It is nested too deeply to follow.
  }
  if (faults.length === 0) return 'it is not valid JSON.';
  const [{ error, offset, length }] = faults;
  const lineOf = (start: string): number => start.split(/\r\n?|\n/).length;
  const before = text.slice(0, offset);
  if (before.trimEnd().endsWith(',') && /[}\]]/.test(text.charAt(offset))) {
    return `line ${lineOf(before.trimEnd())} has a comma too many.`;
  }
  const line = lineOf(before);
  const code = printParseErrorCode(error);
  const isCut = offset + length >= text.length && !/[}\]]$/.test(text);
  if (offset >= text.length || (isCut && code !== 'EndOfFileExpected')) {
    return `it is cut short at line ${line}.`;
  }
  const found = text.slice(offset, offset + Math.min(length, 20));
  return `line ${line} is not valid JSON at ${found} (${COMPLAINTS[code] ?? 'it is out of place'}).`;
}
