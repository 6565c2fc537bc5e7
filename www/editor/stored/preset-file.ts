// An edit in a file of its own.
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import type { Edit } from '../../edit/index.ts';
import { damaged, pack, refusal, unpackTravelled } from './versions.ts';

const FORMAT = 'semisparse-preset';
/** The largest edit fits, even in UTF-16 and with a line for each number. */
const MAX_FILE_BYTES = 32 << 20;

const COMPLAINTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing before this',
  PropertyNameExpected: 'a name in double quotes is expected',
  ValueExpected: 'a value is expected',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a closing quote is missing',
  EndOfFileExpected: 'there is more after the end',
};

export function writePreset(edit: Edit): File {
  const text = JSON.stringify({ format: FORMAT, ...pack(edit) }, undefined, 2)
    // A stroke would otherwise take four lines for each point.
    .replace(/"(points|pressures|crop|colour|centre|radii|from|to)": \[[^"}]*\]/g, (list) =>
      list.replace(/\n */g, ''),
    );
  const name = `semisparse-${edit.steps.length === 1 ? edit.steps[0].effect : 'preset'}.json`;
  return new File([`${text}\n`], name, { type: 'application/json' });
}

export async function readPreset(file: File): Promise<Edit> {
  const foreign = refusal(`${file.name} is not a Semisparse preset.`);
  if (file.size > MAX_FILE_BYTES) throw foreign;
  const bytes = await file.arrayBuffer().catch(() => {
    throw refusal(`${file.name} could not be read.`);
  });
  const text = decodeText(new Uint8Array(bytes)).trimEnd();
  if (text === '') throw refusal(`${file.name} is empty.`);
  const fields = readJson(file.name, text);
  if (fields.format !== FORMAT) throw foreign;
  return unpackTravelled(file.name, fields);
}

/** Windows editors save UTF-16. JSON starts with an ASCII character, whose zero byte shows it. */
function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || second === 0;
  const isBig = (first === 0xfe && second === 0xff) || first === 0;
  return new TextDecoder(isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8').decode(bytes);
}

function readJson(name: string, text: string): Record<string, unknown> {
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
  return `line ${line} is not valid JSON at ${found} (${COMPLAINTS[code] ?? 'it is out of status'}).`;
}
