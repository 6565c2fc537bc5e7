// Times the command from start to exit, on one core and on all, and finds its peak memory.

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/command.js';
import { built, photo } from './photo.js';
import { duration } from './tables.js';

const [WIDTH, HEIGHT, FILES, ROUNDS] = [4000, 3000, 6, 2];
const PRINT_PEAK = new URL('print-peak.js', import.meta.url).href;

/** The rows of the table, heading first. The quickest round counts, and the highest peak. */
export async function measureCommand() {
  const scratch = mkdtempSync(join(tmpdir(), 'semisparse-bench-'));
  const [folder, out] = [join(scratch, 'photos'), join(scratch, 'results')];
  const cores = availableParallelism();

  /** @type {(source: string, jobs: number) => { seconds: number, peak: string }} */
  const measure = (source, jobs) => {
    const program = ['--import', PRINT_PEAK, join(root, 'dist/package/cli.js')];
    const command = [...program, source, '--out', out, '--force', '--jobs', String(jobs)];
    const rounds = Array.from({ length: ROUNDS }, () => {
      const start = performance.now();
      const bytes = Number(execFileSync(process.execPath, command, { stdio: 'pipe' }));
      return { seconds: (performance.now() - start) / 1000, bytes };
    });
    return {
      seconds: Math.min(...rounds.map(({ seconds }) => seconds)),
      peak: `${(Math.max(...rounds.map(({ bytes }) => bytes)) / 1e6).toFixed(0)} MB`,
    };
  };

  try {
    const jpeg = await (await built()).encode(await photo(WIDTH, HEIGHT), { format: 'jpeg' });
    mkdirSync(folder);
    for (let index = 0; index < FILES; index++) writeFileSync(join(folder, `${index}.jpg`), jpeg);
    const sources = { 'One file': join(folder, '0.jpg'), [`A folder of ${FILES}`]: folder };
    const rows = Object.entries(sources).map(([label, source]) => {
      const [one, all] = [measure(source, 1), measure(source, cores)];
      const times = [one, all].map(({ seconds }) => duration(seconds));
      return [label, ...times, (one.seconds / all.seconds).toFixed(2), `${one.peak}, ${all.peak}`];
    });
    const heading = [`\`enhance\`, ${WIDTH}×${HEIGHT} JPEG`, '`--jobs 1`', `\`--jobs ${cores}\``];
    return [[...heading, 'Times as fast', 'Peak memory of each'], ...rows];
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
