// The command on a photo library: subfolders, wildcards, dates and resuming.
import { rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode } from 'semisparse';
import { expect, type Folder, grainy, jpeg, png, test, transparent } from './command-folder.ts';

const TREE = { 'in/a.png': png, 'in/2024/a.png': png, 'in/2024/may/b.jpg': jpeg };
const RESULTS = ['2024/a.png', '2024/may/b.jpg', 'a.png'];

test('subfolders are passed over with a word, or taken with their structure', ({ folder }) => {
  folder.put({ ...TREE, 'in/.hidden/c.png': png, 'in/notes/d.txt': '' });
  expect(folder.semisparse('in', '--out', 'flat')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Passed over 2 subfolders.*--recursive.*\nSaved 1 of 1/),
  });
  expect(folder.semisparse('in', '--out', 'out', '--recursive')).toMatchObject({
    status: 0,
    stderr: 'Saved 3 of 3 in out\n',
  });
  expect(folder.tree('out')).toEqual(RESULTS);
});

test('--recursive follows links, but not round a loop or into --out', ({ folder }) => {
  folder.put({ ...TREE, 'in/out/old/c.png': png, 'elsewhere/d.png': png, 'beside.png': png });
  const links = {
    'in/2024/may/top': '../..',
    'in/above': '..',
    'in/1 alias': '2024',
    'in/results': 'out/old',
    'in/linked': '../elsewhere',
    'elsewhere/back': '../in',
    'elsewhere/itself': 'itself',
  };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder.path, link));
  const { status, stderr } = folder.semisparse('in', '--out', 'in/out', '--recursive');
  expect([status, stderr]).toEqual([0, 'Saved 4 of 4 in in/out\n']);
  expect(folder.tree('in/out')).toEqual([...RESULTS, 'linked/d.png', 'old/c.png']);
});

test('a tree that lies in --out is taken whole', ({ folder }) => {
  folder.put(TREE);
  expect(folder.semisparse('in', '--out', '.', '--recursive').stderr).toContain('Saved 3 of 3');
});

test('wildcards are expanded, unless a file has that name', ({ folder }) => {
  const names = [
    'a.jpg',
    'B.JPG',
    '.c.jpg',
    'ajpg',
    'x (1)/d.jpg',
    'x (1)/dd.jpg',
    'e?.jpg',
    'ee.jpg',
  ];
  folder.put(Object.fromEntries(names.map((name) => [name, jpeg])));
  const cases = {
    '*.jpg': ['B.JPG', 'a.jpg', 'e?.jpg', 'ee.jpg'],
    'x (*)/?.jpg': ['d.jpg'],
    'e?.jpg': ['e?.jpg'],
  };
  for (const [pattern, results] of Object.entries(cases)) {
    expect(folder.semisparse(pattern, '--out', 'out').status).toBe(0);
    expect(folder.list('out')).toEqual(results);
    rmSync(join(folder.path, 'out'), { recursive: true });
  }
  expect(folder.semisparse('*.png', '--out', 'out')).toMatchObject({
    status: 1,
    stderr: '*.png: No file matches it.\n',
  });
});

test('--out may be a folder that cannot be made again, as the root of a drive', ({ folder }) => {
  folder.put({ 'a.png': png, 'drive/other.txt': '' });
  const asWindows = `fs.mkdirSync = () => { throw new Error('EPERM'); }`;
  expect(folder.node(asWindows, folder.program, 'a.png', '--out', 'drive/').status).toBe(0);
  expect(folder.list('drive')).toEqual(['a.png', 'other.txt']);
});

test('--out may be named like a picture, if it ends in a slash or exists', ({ folder }) => {
  folder.put({ 'a.png': png, 'b.png': png });
  folder.semisparse('a.png', '--out', 'all.png/');
  folder.semisparse('b.png', '--out', 'all.png');
  expect(folder.list('all.png')).toEqual(['a.png', 'b.png']);
});

test('--keep-dates gives a result its source’s modification time', ({ folder }) => {
  folder.put({ 'a.png': png });
  const taken = new Date('2009-07-01T12:00:00.500Z');
  utimesSync(join(folder.path, 'a.png'), new Date(), taken);
  const dateAfter = (...flags: string[]) => {
    folder.semisparse('a.png', '--out', 'out', ...flags);
    return statSync(join(folder.path, 'out/a.png')).mtime;
  };
  expect(dateAfter('--keep-dates')).toEqual(taken);
  expect(dateAfter('--force')).not.toEqual(taken);
  expect(dateAfter('--force', '--keep-dates')).toEqual(taken);
});

const resume = (folder: Folder, ...paths: string[]) =>
  folder.semisparse(...paths, '--out', 'out', '--recursive', '--skip-existing');

test('--skip-existing decodes nothing that is done, and sums that up', ({ folder }) => {
  // One result has another format than its name foretells, and one a number.
  const done = { ...TREE, 'in/clear.jpg': transparent, 'in/a.gif': png };
  folder.put(done);
  expect(resume(folder, 'in').stderr).toBe('Saved 5 of 5 in out\n');

  folder.put(Object.fromEntries(Object.keys(done).map((name) => [name, 'No longer a picture'])));
  folder.put({ 'in/2024/new.png': png });
  const skipped = (count: number) => `Skipped ${count} pictures already in out\n`;
  expect(resume(folder, 'in')).toMatchObject({
    status: 0,
    stderr: `${skipped(5)}Saved 1 of 1 in out\n`,
  });
  expect(resume(folder, 'in')).toMatchObject({ status: 0, stderr: skipped(6) });
  expect(folder.tree('out')).toHaveLength(6);
});

test('--skip-existing takes neither an original nor another format for a result', ({ folder }) => {
  folder.put({ 'in/a.jpg': jpeg, 'out/a.png': png });
  expect(resume(folder, 'in').stderr).toBe('Saved 1 of 1 in out\n');
  expect(resume(folder, 'out')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is an input'),
  });
});

/** The sources of a first run, the results that it did not get to, and the sources of the next. */
const MOVED_NUMBERS: Record<string, [string[], string[], string[]]> = {
  'a photo is added': [['b/x.png'], [], ['a/x.png', 'b/x.png']],
  'the order changes': [['a/x.png', 'b/x.png'], ['x (2).png'], ['b/x.png', 'a/x.png']],
  'the order and the case change': [['a/x.png', 'b/X.png'], ['X (2).png'], ['b/X.png', 'a/x.png']],
  'a photo is taken away': [['a/x.png', 'b/x.png'], ['x.png'], ['b/x.png']],
  'a source has the number': [['a/x.png', 'x (2).png'], [], ['a/x.png', 'b/x.png', 'x (2).png']],
  'a transparent photo had the name': [['x.jpg'], [], ['x.jpg', 'x.png']],
};

for (const [title, [first, undone, next]] of Object.entries(MOVED_NUMBERS)) {
  test(`a resumed run saves no photo twice and leaves none out, when ${title}`, async ({
    folder,
  }) => {
    // Each photo is known by its width.
    const names = [...new Set([...first, ...next, 'other.png'])];
    const widthOf = (name: string) => 8 + names.indexOf(name);
    for (const name of names) {
      const picture = grainy(widthOf(name), 8);
      picture.data[3] = 0;
      folder.put({ [name]: await encode(picture, { format: 'png' }) });
    }
    folder.semisparse(...first, '--out', 'out');
    for (const name of undone) rmSync(join(folder.path, 'out', name));

    const before = folder.list('out');
    const sources = ['other.png', ...next];
    const { status, stderr } = resume(folder, ...sources);
    expect([status, folder.list('out')]).toEqual([1, before]);

    // As the message advises.
    for (const path of stderr.split(':')[0].split(', ')) rmSync(join(folder.path, path));
    expect(resume(folder, ...sources).status).toBe(0);
    const results = await Promise.all(
      folder.list('out').map((name) => decode(folder.read(`out/${name}`))),
    );
    expect(results.map(({ width }) => width).sort()).toEqual(sources.map(widthOf).sort());
  });
}
