// The cache of compiled modules.
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../../scripts/command.js';
import { describeTools } from '../../scripts/wasm.js';
import { expect, test } from '../support/fixtures.ts';

/** Asks for the entry `key` in a process of its own, which makes it by awaiting `work`. */
function build(cache: string, work = 'null') {
  const script = `const { cached } = await import('./scripts/cache.js');
    await cached('key', async () => console.log('Made', await ${work}));`;
  const options = { cwd: root, env: { SEMISPARSE_CACHE: cache }, timeout: 60_000 };
  return promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], options);
}

/** A draft under the id of a process that is alive: this one. */
function leaveDraft(): { cache: string; draft: string } {
  const cache = test.info().outputPath('cache');
  const draft = join(cache, `key.${process.pid}`);
  mkdirSync(draft, { recursive: true });
  return { cache, draft };
}

test('a leftover whose process id has been reused holds up no build', async () => {
  const { cache, draft } = leaveDraft();
  const anHourAgo = new Date(Date.now() - 3_600_000);
  utimesSync(draft, anHourAgo, anHourAgo);
  expect((await build(cache)).stdout).toBe('Made null\n');
});

test('a build says whom it waits for, and takes that result', async () => {
  const { cache, draft } = leaveDraft();
  const waiting = build(cache);
  waiting.child.stdout!.once('data', () => renameSync(draft, join(cache, 'key')));
  expect((await waiting).stdout).toMatch(new RegExp(`^Waiting for process ${process.pid}.*\\n$`));
});

test('a build at work keeps its draft fresh', async () => {
  const cache = test.info().outputPath('cache');
  mkdirSync(cache);
  const working = build(cache, `new Promise((end) => process.stdin.on('end', end).resume())`);
  await expect.poll(() => readdirSync(cache)).toHaveLength(1);
  const draft = join(cache, readdirSync(cache)[0]);
  utimesSync(draft, 0, 0);
  await expect.poll(() => statSync(draft).mtimeMs).toBeGreaterThan(0);
  working.child.stdin!.end();
  await working;
  expect(readdirSync(cache)).toEqual(['key']);
});

test("a module's key has the compiler's flags and wasm-opt's version, but no home", () => {
  const { version } = JSON.parse(
    readFileSync(join(root, 'node_modules/binaryen/package.json'), 'utf8'),
  );
  const toolchain = { flags: ['-Zbuild-std'], env: { RUSTC_BOOTSTRAP: '1' } };
  const tools = describeTools({ simd: true, wasmOpt: ['-O3'] }, toolchain);
  for (const part of ['+simd128', '-Zbuild-std', 'RUSTC_BOOTSTRAP', '-O3', version]) {
    expect(tools).toContain(part);
  }
  expect(tools).not.toContain('.cargo');
});
