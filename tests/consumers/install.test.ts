import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { apply, decode } from 'semisparse';
import { CACHE } from '../../scripts/cache.js';
import { npm, root } from '../../scripts/command.js';
import { EXAMPLES, expect, run, test, withoutRust, writeExamples } from './consumer.ts';

async function expectConverts(project: string, env: NodeJS.ProcessEnv): Promise<void> {
  await run(project, [process.execPath, 'convert.js'], env);
  const open = (name: string) => decode(readFileSync(join(project, name)));
  const [photo, saved] = [await open('photo.jpg'), await open('enhanced.png')];
  expect(saved.data).not.toEqual(photo.data);
  expect(saved.data).toEqual((await apply(photo, { effect: 'enhance', gain: 2.5 })).data);
}

test('the tarball does the main job with no Rust on PATH', async ({ project }) => {
  await expectConverts(project, withoutRust(project));
});

test("the docs' edit is cropped and saved", async ({ project }) => {
  await run(project, [process.execPath, 'retouch.js']);
  const open = (name: string) => decode(readFileSync(join(project, name)));
  const [photo, saved] = [await open('photo.jpg'), await open('retouched.jpg')];
  expect(saved.width / photo.width).toBeCloseTo(0.8, 1);
});

test('an install from git does the main job too', async ({ project }) => {
  test.slow();
  // A repository of the files as they are now, committed or not.
  const [repository, consumer] = [join(project, '.repository'), join(project, '.from-git')];
  const { stdout } = await run(root, ['git', 'ls-files', '-z', '-co', '--exclude-standard']);
  for (const path of stdout.split('\0').filter((path) => path && existsSync(join(root, path)))) {
    cpSync(join(root, path), join(repository, path), { verbatimSymlinks: true });
  }
  const git = [
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.org',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const command of ['init', 'add .', 'commit --no-verify -m Test']) {
    await run(repository, [...git, ...command.split(' ')]);
  }

  mkdirSync(consumer);
  writeFileSync(join(consumer, 'package.json'), '{ "type": "module" }');
  await writeExamples(consumer);
  // The clone builds itself. Only the compiled modules are lent to it, if its sources match.
  const env = { ...process.env, SEMISPARSE_CACHE: CACHE };
  await run(
    consumer,
    [...npm, 'install', '--prefer-offline', `git+${pathToFileURL(repository)}`],
    env,
  );
  await expectConverts(consumer, withoutRust(project));
});

test('a server can import every entry, and nothing changes', async ({ project }) => {
  const script = `
    import { createElement } from 'react';
    import { renderToString } from 'react-dom/server';
    const before = Object.keys(globalThis);
    const names = Object.keys(await import('semisparse'));
    await import('semisparse/editor');
    const { Editor } = await import('semisparse/react');
    const added = Object.keys(globalThis).filter((name) => !before.includes(name));
    const props = { src: 'photo.jpg', theme: 'dark', className: 'wide', onRender() {} };
    const markup = renderToString(createElement(Editor, props, 'Loading'));
    console.log(JSON.stringify({ names, added, markup }));`;
  const { stdout } = await run(project, [process.execPath, '--input-type=module', '-e', script]);
  expect(JSON.parse(stdout)).toEqual({
    names: [
      'SemisparseError',
      'apply',
      'decode',
      'encode',
      'init',
      'presets',
      'setAssetPath',
      'smooth',
    ],
    added: [],
    markup: '<semi-sparse-editor theme="dark" class="wide">Loading</semi-sparse-editor>',
  });
});

for (const module of ['nodenext', 'preserve']) {
  test(`the types stand alone, with --module ${module}`, async ({ project }) => {
    const tsc = [process.execPath, join(root, 'node_modules/typescript/bin/tsc')];
    const options = `--noEmit --strict --skipLibCheck false --target es2022 --module ${module}`;
    const sources = ['--jsx', 'react-jsx', 'typed.ts', 'typed-react.tsx'];
    expect((await run(project, [...tsc, ...options.split(' '), ...sources])).stdout).toBe('');
  });
}

/** TypeScript reads the types in these examples' comments only if they stay JavaScript. */
const ANNOTATED = ['route.js', 'Retouch.jsx'];

/** What strict TypeScript says of these examples of the docs. The others are taken as `.ts` files. */
async function checkExamples(project: string, names: string[], lib: string): Promise<string> {
  const sources = names.map((name) =>
    ANNOTATED.includes(name) ? name : name.replace(/js$/, 'example.ts'),
  );
  for (const [at, name] of names.entries())
    writeFileSync(join(project, sources[at]), EXAMPLES[name]);
  const tsc = [process.execPath, join(root, 'node_modules/typescript/bin/tsc')];
  const options = `--noEmit --strict --skipLibCheck false --module nodenext --allowJs --checkJs --jsx react-jsx --lib ${lib}`;
  const node = lib.includes('dom')
    ? []
    : ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
  return (await run(project, [...tsc, ...options.split(' '), ...node, ...sources])).stdout;
}

test("the docs' examples compile strictly, and those for Node without the DOM", async ({
  project,
}) => {
  const scripts = Object.keys(EXAMPLES).filter((name) => /\.jsx?$/.test(name));
  const forNode = scripts.filter((name) => EXAMPLES[name].includes("'node:"));
  const forPages = scripts.filter((name) => !forNode.includes(name));
  expect(await checkExamples(project, forNode, 'es2022')).toBe('');
  expect(await checkExamples(project, forPages, 'es2022,dom')).toBe('');
});

test('publint has nothing to say', async ({ project }) => {
  const name = readdirSync(project).find((name) => name.endsWith('.tgz'))!;
  const tarball = new Uint8Array(readFileSync(join(project, name))).buffer;
  expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([]);
});
