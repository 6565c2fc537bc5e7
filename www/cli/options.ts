// What the command is asked to do, checked before any picture is opened.

import { sep } from 'node:path';
import {
  EXPORT_FORMATS,
  type ExportFormat,
  type ExportMetadata,
  FORMATS,
  METADATA,
} from '../codec/formats.ts';
import { choice, fault, mustBe, number, optional, pixelCount } from '../core/checks.ts';
import { threadCount } from '../runtime/threads.ts';
import { type Arguments, toValue } from './arguments.ts';
import { type EditFor, readEdit } from './edit.ts';
import { hasPictureExtension, isFolder } from './paths.ts';

/** Far more than any machine gains from. A slip of the finger must not start thousands of threads. */
const MAX_JOBS = 256;

const ALIASES = new Map(
  Object.entries(EXPORT_FORMATS).map(([name, { extension }]) => [extension, name]),
);

export interface Options {
  paths: string[];
  out: string;
  editFor: EditFor;
  longSide: number | undefined;
  format: ExportFormat | undefined;
  encoding: { quality?: number; metadata?: ExportMetadata; keepLocation: boolean };
  jobs: number;
  recursive: boolean;
  skipExisting: boolean;
  force: boolean;
  keepDates: boolean;
}

export async function readOptions(given: Arguments): Promise<Options> {
  const { paths, switches, values } = given;
  if (paths.length === 0) throw fault('Name a picture, or a folder of them.');
  const out = checkOut(values.out);
  if (switches.has('skipExisting') && switches.has('force')) {
    throw fault('Give --skip-existing or --force, not both.');
  }

  const formats = choice(...FORMATS);
  const format = values.format?.toLowerCase();
  const jobs = mustBe<number>(
    `a whole number from 1 to ${MAX_JOBS}`,
    (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MAX_JOBS,
  );
  return {
    paths,
    out,
    longSide: optional(pixelCount)(toValue(values.longSide), '--long-side'),
    format: optional(formats)(ALIASES.get(format ?? '') ?? format, '--format'),
    encoding: {
      quality: optional(number(1, 100))(toValue(values.quality), '--quality'),
      metadata: optional(choice(...METADATA))(values.metadata, '--metadata'),
      keepLocation: switches.has('keepLocation'),
    },
    jobs: optional(jobs)(toValue(values.jobs), '--jobs') ?? threadCount('engine', MAX_JOBS),
    recursive: switches.has('recursive'),
    skipExisting: switches.has('skipExisting'),
    force: switches.has('force'),
    keepDates: switches.has('keepDates'),
    editFor: await readEdit(given),
  };
}

function checkOut(out: string | undefined): string {
  if (!out) throw fault('Name a folder for the results, with --out.');
  if (out === '-') throw fault('--out names a folder. Results cannot go to standard output.');
  const endsInSlash = out.endsWith('/') || out.endsWith(sep);
  if (hasPictureExtension(out) && !endsInSlash && !isFolder(out)) {
    throw fault(
      `--out names a folder, in which each result keeps its source's name. For a folder called ${out}, write ${out}${sep}`,
    );
  }
  return out;
}
