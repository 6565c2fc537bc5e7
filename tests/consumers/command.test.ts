// The command, as the tarball installs it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { apply, decode, type Edit, encode, presets } from 'semisparse';
import { npm, which } from '../../scripts/command.js';
import { writePreset } from '../../www/stored/preset-file.ts';
import { expect, jpeg, png, putMany, test, transparent } from './command-folder.ts';
import { PHOTO, run } from './consumer.ts';

test('npx finds it, and its help has examples and the presets', async ({ project }) => {
  const { stdout } = await run(project, [
    ...npm,
    'exec',
    '--offline',
    '--',
    'semisparse',
    '--help',
  ]);
  for (const words of ['Examples:', ...Object.keys(presets)]) expect(stdout).toContain(words);
});

test('results keep their names and formats, and a shared name gets a number', async ({
  folder,
}) => {
  folder.put({
    '-dash.png': png,
    'my photos/海 закат.JPEG': jpeg,
    'my photos/a.png': png,
    'my photos/clear.jpg': transparent,
    'my photos/notes.txt': 'Not a picture',
    'my photos/._a.png': 'Not a picture',
    'more/A.png': await encode({ width: 1, height: 1, data: new Uint8Array(4) }, { format: 'png' }),
  });
  const result = folder.semisparse(
    '-dash.png',
    'my photos',
    'more',
    '-dash.png',
    '--out',
    'new/out',
  );
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: 'Saved 5 of 5 in new/out\n' });
  expect(folder.list('new/out')).toEqual([
    '-dash.png',
    'A (2).png',
    'a.png',
    'clear.png',
    '海 закат.JPEG',
  ]);
  expect((await decode(folder.read('new/out/a.png'))).data).toEqual((await apply(PHOTO)).data);
});

test('it names the field that loses a position', async ({ folder }) => {
  const xmp = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/"
      dc:title="Harbour at 12.345, 67.891"/></rdf:RDF>`;
  folder.put({ 'a.png': await encode({ ...PHOTO, xmp }, { format: 'png', keepLocation: true }) });
  const notice = 'a.png: What could be a location was left out of the title.';
  expect(folder.semisparse('a.png', '--out', 'out').stderr).toContain(notice);
  const kept = folder.semisparse('a.png', '--out', 'all', '--keep-location');
  expect(kept.stderr).not.toContain(notice);
});

test('a preset, its file and settings give the pixels that apply does', async ({ folder }) => {
  const own: Edit = { ...presets.portrait, frame: { turn: 90, longSide: 60 } };
  folder.put({ 'a.png': png, 'look.json': await writePreset(own).text() });
  const [soft] = presets['soft-skin'].steps;
  const cases: [string, Edit][] = [
    ['--preset look.json --long-side 80', own],
    ['--preset soft-skin --keep-lines 0', { steps: [{ ...soft, keepLines: 0 }] }],
    ['--preset enhance', presets.clarity],
    ['--effect tonemap --exposure -1 --jobs=1', { steps: [{ effect: 'tonemap', exposure: -1 }] }],
    [
      '--luminance-only false --long-side 40',
      { steps: [{ luminanceOnly: false }], frame: { longSide: 40 } },
    ],
  ];
  for (const [flags, edit] of cases) {
    folder.semisparse('a.png', '--out', 'out', '--force', '--format', 'tiff', ...flags.split(' '));
    const expected = await apply(PHOTO, edit, { bitDepth: 16 });
    expect((await decode(folder.read('out/a.tif'))).data, flags).toEqual(expected.data);
  }
});

test('the installed apply takes a label’s id, settings with a frame, and bytes', async ({
  folder,
}) => {
  const frame = { turn: 90 } as const;
  folder.put({
    'look.json': await writePreset({ ...presets.balanced, frame }).text(),
    'script.mjs': `import { readFileSync } from 'node:fs';
      import { apply, decode, presets } from 'semisparse';
      const photo = await decode(readFileSync('a.png'));
      const edits = [{ ...presets['tone-map'].steps[0], frame: { turn: 90 } }, readFileSync('look.json')];
      for (const edit of edits) console.log((await apply(photo, edit)).data.join());`,
    'a.png': png,
  });
  const { data } = await apply(PHOTO, { ...presets.balanced, frame });
  const { stdout } = await run(folder.path, [process.execPath, 'script.mjs']);
  expect(stdout).toBe(`${data.join()}\n`.repeat(2));
});

test('quality, metadata and location are passed on', async ({ folder }) => {
  const xmp = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description
    xmlns:ps="http://ns.adobe.com/photoshop/1.0/" ps:Credit="Agency" ps:City="Placeville"/></rdf:RDF>`;
  folder.put({ 'a.jpg': await encode({ ...PHOTO, xmp }, { format: 'jpeg', keepLocation: true }) });
  const saved = (...flags: string[]) => {
    folder.semisparse('a.jpg', '--out', 'out', '--force', ...flags);
    return folder.read('out/a.jpg').toString('latin1');
  };
  const usual = saved();
  expect([usual.includes('Agency'), usual.includes('Placeville')]).toEqual([true, false]);
  expect(saved('--keep-location')).toContain('Placeville');
  expect(saved('--metadata', 'none')).not.toContain('Agency');
  expect(saved('--quality', '20').length).toBeLessThan(usual.length);
});

test('a bad file is named, and the rest go on', ({ folder }) => {
  folder.put({ 'in/a\x1b.jpg': 'Not a picture', 'in/b.png': png, 'empty/notes.txt': '' });
  const { status, stderr } = folder.semisparse('gone.png', 'empty', 'in', '--out', 'out');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^gone.png: No such file.*\nempty: .*no pictures.*\nin.a%1B.jpg: .*\nSaved 1 of 4/,
  );
  expect(folder.list('out')).toEqual(['b.png']);
});

test('nothing is overwritten without --force, and an input never', ({ folder }) => {
  folder.put({ 'in/a.png': png, 'out/a.png': 'Earlier' });
  expect(folder.semisparse('in', '--out', 'out')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--force'),
  });
  expect(folder.read('out/a.png').toString()).toBe('Earlier');
  expect(folder.semisparse('in', '--out', 'out', '--force').status).toBe(0);
  expect(folder.read('out/a.png').toString()).toContain('PNG');

  symlinkSync('in', join(folder.path, 'link'));
  for (const out of ['in', 'link']) {
    expect(folder.semisparse('in', '--out', out, '--force').stderr).toContain('is an input');
  }
  expect([folder.list('in'), folder.read('in/a.png')]).toEqual([['a.png'], Buffer.from(png)]);
});

test('a wrong command says why, and does nothing', ({ folder }) => {
  folder.put({ 'a.png': png, 'cut.json': '{ "format": ' });
  const cases = {
    '--lambda': '--lambda needs a value',
    '--lambda 7': '--lambda must be 0 or a number from',
    '--lambda 0,01': 'not "0,01"',
    '--keep 1': 'enhance has no --keep',
    '--sepia': 'no option "--sepia"',
    '--preset sepia': 'The presets are smooth',
    '--preset cut.json': 'cut.json is damaged: it is cut short',
    '--preset smooth --effect pen': 'not both',
    '--format gif': '--format must be one of',
    '--jobs 0': '--jobs must be',
    '--preset a.png': 'a.png is not JSON',
    '-r': 'no option "-r". Did you mean --recursive?',
    '-x': 'Options start with two dashes',
    '--out -': 'cannot go to standard output',
    '--out result.jpg': '--out names a folder',
    '--skip-existing --force': 'not both',
  };
  for (const [flags, words] of Object.entries(cases)) {
    expect(folder.semisparse('a.png', '--out', 'out', ...flags.split(' ')), flags).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
  }
  expect(folder.list('.')).toEqual(['a.png', 'cut.json']);
});

test('a write that fails midway leaves the earlier file, and no other', ({ folder }) => {
  folder.put({ 'a.png': png, 'out/a.png': 'Earlier' });
  const limited = ['-c', 'ulimit -f 1 && exec "$0" a.png --out out --force', folder.program];
  const { status, stderr } = spawnSync('sh', limited, { cwd: folder.path, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining('a.png was not saved')]);
  expect([folder.list('out'), folder.read('out/a.png').toString()]).toEqual([['a.png'], 'Earlier']);
});

test('Ctrl+C leaves only whole files', async ({ folder }) => {
  await putMany(folder);
  const child = spawn(folder.program, ['in', '--out', 'out'], { cwd: folder.path });
  const exit = once(child, 'exit');
  await expect.poll(() => folder.list('out').length, { intervals: [10] }).toBeGreaterThan(0);
  child.kill('SIGINT');
  expect(await exit).toEqual([null, 'SIGINT']);
  for (const name of folder.list('out')) {
    expect(name).toMatch(/^\d+\.png$/);
    expect((await decode(folder.read(`out/${name}`))).notices).toBeUndefined();
  }
});

test('a terminal gets progress, with the time left', async ({ folder }) => {
  test.skip(process.platform !== 'linux' || !which('script'), 'It needs util-linux for a terminal');
  await putMany(folder);
  const command = `exec '${folder.program}' in --out out --jobs 1 --preset night`;
  const env = { ...process.env, TERM: 'xterm' };
  const child = spawn('script', ['-qc', command, '/dev/null'], { cwd: folder.path, env });
  const exit = once(child, 'exit');
  let shown = '';
  child.stdout.on('data', (text) => {
    shown += text;
  });
  await expect.poll(() => shown).toMatch(/\d+ of 200, \d+%, about \d+ \w+ left/);
  child.stdin.write('\x03');
  await exit;
  expect(shown).toContain('Stopped.');
});
