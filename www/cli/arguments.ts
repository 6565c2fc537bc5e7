// The command line, as options and paths. Node's own parser refuses negative numbers as values, and
// takes a file whose name starts with a dash for a group of flags.
import { existsSync } from 'node:fs';
import { fault } from '../core/checks.ts';
import { quote } from '../core/mismatch.ts';
import { EFFECTS } from '../settings/index.ts';
import { hasPictureExtension } from './paths.ts';

const SWITCHES = [
  'recursive',
  'skipExisting',
  'force',
  'keepDates',
  'keepLocation',
  'help',
  'version',
] as const;
const VALUED = [
  'out',
  'preset',
  'effect',
  'format',
  'quality',
  'longSide',
  'metadata',
  'jobs',
] as const;

export interface Arguments {
  paths: string[];
  switches: Set<(typeof SWITCHES)[number]>;
  values: Partial<Record<(typeof VALUED)[number], string>>;
  /** An effect's fields. */
  settings: Record<string, string>;
}

export function parseArguments(words: readonly string[]): Arguments {
  const parsed: Arguments = { paths: [], switches: new Set(), values: {}, settings: {} };
  const controls = Object.values(EFFECTS).flatMap((effect) => effect.controls);
  for (let at = 0; at < words.length; at++) {
    const word = words[at] === '-h' ? '--help' : words[at];
    if (word === '--') return { ...parsed, paths: parsed.paths.concat(words.slice(at + 1)) };
    const [, flag, attached] = /^(--[^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    if (!flag) {
      if (word.startsWith('-') && !hasPictureExtension(word) && !existsSync(word)) {
        throw fault(`There is no option ${quote(word)}. ${hintFor(word)}`);
      }
      parsed.paths.push(word);
      continue;
    }
    const takeValue = (): string => {
      const value = attached ?? (words[++at]?.startsWith('--') ? '' : words[at]);
      if (!value) throw fault(`${flag} needs a value.`);
      return value;
    };
    const name = flag.slice(2).replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
    if (isAmong(name, SWITCHES)) {
      if (attached !== undefined) throw fault(`${flag} takes no value.`);
      parsed.switches.add(name);
    } else if (isAmong(name, VALUED)) {
      parsed.values[name] = takeValue();
    } else if (controls.some(({ key }) => key === name)) {
      parsed.settings[name] = takeValue();
    } else {
      throw fault(`There is no option ${quote(flag)}. If it is a file, put ./ before its name.`);
    }
  }
  return parsed;
}

/** "fineGain" is set by "--fine-gain". */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The number, true or false that a word spells, or else the word. */
export function toValue(word: string | undefined): unknown {
  if (word === 'true' || word === 'false') return word === 'true';
  return word?.trim() && Number.isFinite(Number(word)) ? Number(word) : word;
}

/** For a word with one dash, the options that start with its letters. */
function hintFor(word: string): string {
  const letters = /^-([a-z-]+)/.exec(word.toLowerCase())?.[1];
  const flags = [...SWITCHES, ...VALUED]
    .map(flagOf)
    .filter((flag) => letters && flag.startsWith(`--${letters}`));
  return flags.length > 0
    ? `Did you mean ${flags.join(' or ')}?`
    : 'Options start with two dashes.';
}

function isAmong<Name extends string>(name: string, names: readonly Name[]): name is Name {
  return names.includes(name as Name);
}
