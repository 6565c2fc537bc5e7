// The command among odd file systems, signals and other runs.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Folder, png, putMany, test } from './command-folder.ts';

const RENUMBERING = `const { statSync } = fs;
  let next = 1n;
  fs.statSync = (path, options) => {
    const stats = statSync(path, options);
    return stats && options?.bigint ? Object.assign(stats, { ino: next++ }) : stats;
  }`;

test('an input is not overwritten on a drive that renumbers its files', ({ folder }) => {
  folder.put({ 'in/a.png': png });
  const names = ['link', 'IN'].filter((name) => !existsSync(join(folder.path, name)));
  for (const name of names) symlinkSync('in', join(folder.path, name));
  // On a card, "IN" is the same folder and no link.
  const card = `${RENUMBERING};
    const { native } = fs.realpathSync;
    fs.realpathSync.native = (path) => path.startsWith('IN') ? require('path').resolve(path) : native(path)`;
  for (const out of ['in', 'link', 'IN']) {
    const { stderr } = folder.node(card, folder.program, 'in', '--out', out, '--force');
    expect(stderr, out).toContain('is an input');
  }
  expect(folder.read('in/a.png')).toEqual(Buffer.from(png));
});

test('an --out that cannot be written is refused before any picture is opened', ({ folder }) => {
  folder.put({ 'bad.png': 'Not a picture', 'a file': '' });
  const noRoom = ['-c', 'ulimit -f 0 && exec "$0" bad.png --out out', folder.program];
  expect(spawnSync('sh', noRoom, { cwd: folder.path, encoding: 'utf8' })).toMatchObject({
    status: 1,
    stderr: 'Nothing can be saved in out. File too large.\n',
  });
  expect(folder.list('out')).toEqual([]);
  expect(folder.semisparse('bad.png', '--out', 'a file').stderr).toMatch(
    /^Nothing can.*folder.\n$/,
  );
});

test('a file over the limit is refused without being read', ({ folder }) => {
  folder.put({ 'huge.png': png });
  truncateSync(join(folder.path, 'huge.png'), 2e9 + 1);
  const spy = `const { readFile } = fs.promises;
    fs.promises.readFile = (path, ...rest) => {
      if (path === 'huge.png') seen.read = true;
      return readFile(path, ...rest);
    }`;
  const { status, stderr, seen } = folder.node(spy, folder.program, 'huge.png', '--out', 'out');
  expect([status, stderr, seen]).toEqual([1, expect.stringContaining('the limit is 2 GB'), {}]);
});

test('what a killed run left is removed by the next, and nothing else is', ({ folder }) => {
  folder.put({ 'in/sub/a.png': png, 'out/.semisparse-notes': '' });
  const words = ['in', '--out', 'out', '--recursive', '--skip-existing'];
  const kill = `fs.linkSync = () => process.kill(process.pid, 'SIGKILL')`;
  expect(folder.node(kill, folder.program, ...words).signal).toBe('SIGKILL');
  folder.put({ [`out/.semisparse-${randomUUID()}`]: '' });
  expect(folder.tree('out')).toHaveLength(3);
  expect(folder.semisparse(...words).status).toBe(0);
  expect(folder.tree('out')).toEqual(['.semisparse-notes', 'sub/a.png']);
});

test('a run survives another that clears the folder while it writes', ({ folder }) => {
  folder.put({ 'a.png': png, 'b.png': png });
  const rival = `const { linkSync } = fs;
    fs.linkSync = (...paths) => {
      seen.status ??= require('child_process').spawnSync(process.argv[1], ['b.png', '--out', 'out']).status;
      return linkSync(...paths);
    }`;
  const { status, seen } = folder.node(rival, folder.program, 'a.png', '--out', 'out');
  expect([status, seen.status, folder.list('out')]).toEqual([0, 0, ['a.png', 'b.png']]);
});

test('a name that is not UTF-8 is called so', ({ folder }) => {
  test.skip(process.platform !== 'linux', 'Other systems have no such names');
  folder.put({ 'in/a.png': png });
  const latin1 = Buffer.from('/in/caf\xe9.png', 'latin1');
  writeFileSync(Buffer.concat([Buffer.from(folder.path), latin1]), png);
  expect(folder.semisparse('in', '--out', 'out')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^in.caf.\.png: Its name is not UTF-8.*\nSaved 1 of 2/),
  });
});

/** Starts the command through another program, and waits for its first result. */
async function startUnder(folder: Folder, [program, ...flags]: string[]): Promise<ChildProcess> {
  await putMany(folder);
  const words = [...flags, folder.program, 'in', '--out', 'out'];
  const child = spawn(program, words, { cwd: folder.path });
  await expect.poll(() => folder.list('out'), { intervals: [10] }).toContain('0.png');
  return child;
}

test('it carries on under nohup', async ({ folder }) => {
  const child = await startUnder(folder, ['nohup']);
  const exit = once(child, 'exit');
  child.kill('SIGHUP');
  const count = folder.list('out').length;
  await expect
    .poll(() => folder.list('out').length, { intervals: [10] })
    .toBeGreaterThan(count + 2);
  child.kill('SIGTERM');
  expect(await exit).toEqual([null, 'SIGTERM']);
});

test('it stops as the first process of a container', async ({ folder }) => {
  const container = ['unshare', '--map-root-user', '--pid', '--fork'];
  const { status } = spawnSync(container[0], [...container.slice(1), 'true']);
  test.skip(status !== 0, 'It needs a namespace of processes');
  const child = await startUnder(folder, container);
  const exit = once(child, 'exit');
  const first = readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8');
  process.kill(Number.parseInt(first, 10), 'SIGTERM');
  expect(await exit).toEqual([143, null]);
  expect(folder.list('out').length).toBeLessThan(200);
});
