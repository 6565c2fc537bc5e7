// Converts every source, as many at a time as there is room for, and sums up.
import { setThreadLimit, threadCount } from '../runtime/threads.ts';
import { type Conversion, planConversions } from './conversions.ts';
import { convert } from './convert.ts';
import { Admission, checkFits, memoryFor } from './memory.ts';
import type { Options } from './options.ts';
import { OutputFolder } from './output-folder.ts';
import { Progress, say } from './progress.ts';
import { reasonOf } from './reason.ts';
import { unsaved } from './resume.ts';
import { findSources } from './sources.ts';

/** After these, every other file would fail too. */
const DISK_FULL = ['ENOSPC', 'EDQUOT'];

/** Whether every file is saved. */
export async function runBatch(options: Options): Promise<boolean> {
  let unreadable = 0;
  const { sources, passedOver } = findSources(options, (path, error) => {
    unreadable++;
    say(`${path}: ${reasonOf(error)}`);
  });
  if (passedOver > 0) {
    say(`Passed over ${count(passedOver, 'subfolder')}. Add --recursive to take subfolders too.`);
  }
  if (sources.length === 0) return false;

  const folder = new OutputFolder(options, sources);
  const planned = planConversions(sources, options);
  const conversions = options.skipExisting ? unsaved(planned, folder) : planned;
  const skipped = planned.length - conversions.length;
  if (skipped > 0) say(`Skipped ${count(skipped, 'picture')} already in ${options.out}`);
  folder.removeDrafts();
  const total = conversions.length + unreadable;
  if (total === 0) return true;

  folder.prepare();
  const saved = await convertAll(conversions, folder, options);
  say(`Saved ${saved} of ${total} in ${options.out}`);
  return saved === total;
}

/** How many were saved. */
async function convertAll(
  conversions: readonly Conversion[],
  folder: OutputFolder,
  options: Options,
): Promise<number> {
  setThreadLimit(options.jobs);
  const admission = new Admission(threadCount('engine', options.jobs));
  const progress = new Progress(conversions.map(({ source }) => source.size));
  let [saved, isDiskFull] = [0, false];

  for (const conversion of conversions) {
    if (isDiskFull) break;
    const { path, size } = conversion.source;
    const memory = memoryFor(conversion, options.editFor);
    await admission.start(memory, async () => {
      if (isDiskFull) return;
      let done = 0;
      try {
        checkFits(memory);
        await convert(conversion, folder, options, (fraction) => {
          progress.advance((fraction - done) * size);
          done = fraction;
        });
        saved++;
      } catch (error) {
        say(`${path}: ${reasonOf(error)}`);
        isDiskFull ||= DISK_FULL.includes(Object(Object(error).cause).code);
      }
      progress.finishFile((1 - done) * size);
    });
  }
  await admission.finish();
  progress.end();
  return saved;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
