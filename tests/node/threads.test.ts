// Worker threads, and the calling thread where there are none. Each test has a process of its own.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { root } from '../../scripts/command.js';

/** Takes a picture of two tiles through every call. The process must then exit by itself. */
function convert(setUp = '', flags: string[] = []): { threads: string[]; digest: string } {
  const script = `
    import { createHash } from 'node:crypto';
    import { apply, decode, encode, setAssetPath } from 'semisparse';
    const threads = new Set();
    process.on('worker', (worker) => worker.once('message', (report) => threads.add(report.type)));
    ${setUp};
    const data = Uint8ClampedArray.from({ length: 1100 * 20 * 4 }, (_, i) => i % 4 === 3 ? 255 : i % 61);
    const files = await Promise.all(['png', 'tiff', 'webp'].map((format) =>
      encode({ width: 1100, height: 20, data }, { format })));
    const results = await Promise.all(files.map(async (file) => (await apply(await decode(file))).data));
    const digest = results.reduce((hash, result) => hash.update(result), createHash('md5')).digest('hex');
    const done = performance.now();
    process.on('exit', () => {
      if (performance.now() - done > 900) throw new Error('It waited for idle threads.');
      console.log(JSON.stringify({ threads: [...threads].sort(), digest }));
    });`;
  const command = [...flags, '--input-type=module', '-e', script];
  return JSON.parse(
    execFileSync(process.execPath, command, { timeout: 60_000, stdio: 'pipe' }).toString(),
  );
}

test('threads do the work, and without their scripts the caller gives the same bytes', () => {
  const { threads, digest } = convert();
  // The first words of a codec's worker and of the engine's.
  expect(threads).toEqual(['busy', 'ready']);

  const copy = test.info().outputPath('package');
  cpSync(join(root, 'dist/package'), copy, { recursive: true });
  const elsewhere = `setAssetPath(${JSON.stringify(copy)})`;
  const scripts = ['engine-worker.js', 'codec-worker.js'].map((name) => join(copy, name));
  for (const script of scripts) rmSync(script);
  expect(convert(elsewhere)).toEqual({ threads: [], digest });
  for (const script of scripts) writeFileSync(script, '<html>');
  expect(convert(elsewhere)).toEqual({ threads: [], digest });
});

test('where threads are forbidden, the caller does the work', () => {
  const flag = ['--permission', '--experimental-permission'].find((name) =>
    process.allowedNodeEnvironmentFlags.has(name),
  );
  expect(convert('', [flag!, '--allow-fs-read=*']).threads).toEqual([]);
});

test('a thread of the engine that dies is replaced', () => {
  const kill = `let killed = false;
    process.on('worker', (worker) => worker.on('message', ({ type }) => {
      if (type === 'ready' && !killed) killed = worker.terminate();
    }))`;
  expect(convert(kill).digest).toBe(convert().digest);
});
