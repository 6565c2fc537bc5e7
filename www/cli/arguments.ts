// The command line, as options and paths. Node's own parser refuses negative numbers as values, and
// takes a file whose name starts with a dash for a group of flags.
import { fault } from '../core/checks.ts';
import { quote } from '../core/mismatch.ts';
import { EFFECTS } from '../settings/index.ts';

const SWITCHES = ['force', 'keepLocation', 'help', 'version'] as const;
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

function isAmong<Name extends string>(name: string, names: readonly Name[]): name is Name {
  return names.includes(name as Name);
}
