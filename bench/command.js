// Times the command from start to exit, on one core and on all.

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/command.js';
import { built, photo } from './photo.js';
import { duration } from './tables.js';

const [WIDTH, HEIGHT, FILES, ROUNDS] = [4000, 3000, 6, 2];

/** The rows of the table, heading first. The best round counts. */
export async function measureCommand() {
  const scratch = mkdtempSync(join(tmpdir(), 'semisparse-bench-'));
  const [folder, out] = [join(scratch, 'photos'), join(scratch, 'results')];
  const cores = availableParallelism();

  /** @type {(source: string, jobs: number) => number} */
  const time = (source, jobs) => {
    const command = [join(root, 'dist/package/cli.js'), source, '--out', out, '--force'];
    const rounds = Array.from({ length: ROUNDS }, () => {
      const start = performance.now();
      execFileSync(process.execPath, [...command, '--jobs', String(jobs)], { stdio: 'pipe' });
      return (performance.now() - start) / 1000;
    });
    return Math.min(...rounds);
  };

  try {
    const jpeg = await (await built()).encode(await photo(WIDTH, HEIGHT), { format: 'jpeg' });
    mkdirSync(folder);
    for (let index = 0; index < FILES; index++) writeFileSync(join(folder, `${index}.jpg`), jpeg);
    const sources = { 'One file': join(folder, '0.jpg'), [`A folder of ${FILES}`]: folder };
    const rows = Object.entries(sources).map(([label, source]) => {
      const [one, all] = [time(source, 1), time(source, cores)];
      return [label, duration(one), duration(all), (one / all).toFixed(2)];
    });
    const heading = [`\`enhance\`, ${WIDTH}×${HEIGHT} JPEG`, '`--jobs 1`', `\`--jobs ${cores}\``];
    return [[...heading, 'Times as fast'], ...rows];
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
