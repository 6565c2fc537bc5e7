// Takes every source through decode, apply and encode, a few at a time.
import { readFile } from 'node:fs/promises';
import { totalmem } from 'node:os';
import { apply } from '../api/apply.ts';
import { decode } from '../api/decode.ts';
import { encodeWithNotice } from '../api/encode.ts';
import { type ExportFormat, naturalDepth } from '../codec/formats.ts';
import { naturalFormat } from '../codec/natural-format.ts';
import { limited } from '../edit/long-side.ts';
import { setThreadLimit } from '../runtime/threads.ts';
import type { Options } from './options.ts';
import { OutputFolder } from './output-folder.ts';
import { Progress, say } from './progress.ts';
import { reasonOf } from './reason.ts';
import { findSources, type Source } from './sources.ts';

/** What to allow for each picture that is open: enough for 50 megapixels. */
const BYTES_PER_PICTURE = 2 ** 30;

/** The shares of a file's work that are done once it is decoded, and once it is filtered. */
const [DECODED, FILTERED] = [0.1, 0.85];

/** After these, every other file would fail too. */
const DISK_FULL = ['ENOSPC', 'EDQUOT'];

/** Whether every file was saved. */
export async function runBatch(options: Options): Promise<boolean> {
  let failures = 0;
  const fail = (path: string, error: unknown): void => {
    failures++;
    say(`${path}: ${reasonOf(error)}`);
  };
  const sources = findSources(options.paths, fail);
  if (sources.length === 0) return false;
  const total = sources.length + failures;

  const folder = new OutputFolder(options.out, sources, options.force);
  // Now, so that numbers follow the order of the sources and not that in which they finish.
  const queue = sources
    .map((source) => ({ source, path: folder.claim(source.path, expectedFormat(source, options)) }))
    .values();
  const progress = new Progress(sources.map(({ size }) => size));
  let [saved, isDiskFull] = [0, false];

  const work = async (): Promise<void> => {
    for (const { source, path } of queue) {
      if (isDiskFull) return;
      let done = 0;
      const onProgress = (fraction: number): void => {
        progress.advance((fraction - done) * source.size);
        done = fraction;
      };
      try {
        await convert(source, path, { folder, options, onProgress });
        saved++;
      } catch (error) {
        fail(source.path, error);
        isDiskFull ||= DISK_FULL.includes(Object(Object(error).cause).code);
      }
      progress.finishFile((1 - done) * source.size);
    }
  };
  setThreadLimit(options.jobs);
  await Promise.all(Array.from({ length: picturesAtOnce(options.jobs) }, work));
  progress.end();
  say(`Saved ${saved} of ${total} in ${options.out}`);
  return failures === 0;
}

/** One picture's tiles can keep every core busy, but its decoding and encoding only one. */
function picturesAtOnce(jobs: number): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.max(1, Math.min(jobs, Math.floor(memory / BYTES_PER_PICTURE)));
}

/** It holds unless the picture turns out to be transparent. */
function expectedFormat({ path }: Source, { format }: Options): ExportFormat {
  return format ?? naturalFormat(path, undefined);
}

interface Conversion {
  folder: OutputFolder;
  options: Options;
  onProgress(fraction: number): void;
}

async function convert(
  source: Source,
  claimed: string,
  { folder, options, onProgress }: Conversion,
): Promise<void> {
  const picture = await decode(await readFile(source.path));
  const format = options.format ?? naturalFormat(source.path, picture);
  const path = format === expectedFormat(source, options) ? claimed : folder.claim(claimed, format);
  folder.check(path);
  onProgress(DECODED);

  // As the editor's export does, it rounds once, to the depth of the file.
  const bitDepth = naturalDepth(picture, format);
  const edit = limited(options.editFor(picture.data instanceof Float32Array), options.longSide);
  const result = await apply(picture, edit, {
    bitDepth,
    onProgress: (fraction) => onProgress(DECODED + fraction * (FILTERED - DECODED)),
  });
  const encoded = await encodeWithNotice(result, { ...options.encoding, format, bitDepth });
  for (const notice of [picture.notices ?? [], result.notices ?? [], encoded.notice ?? []].flat()) {
    say(`${source.path}: ${notice}`);
  }
  folder.write(path, encoded.bytes);
  onProgress(1);
}
