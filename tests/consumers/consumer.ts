// A project outside the checkout, with the packed tarball and the docs' examples in it.
import { execFile } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { encode } from 'semisparse';
import { npm, root, which } from '../../scripts/command.js';
import { test as base } from '../support/fixtures.ts';
import { grainyStep, rgba } from '../support/pictures.ts';

export { expect, html } from '../support/fixtures.ts';

export const PHOTO = { width: 96, height: 64, data: rgba(96, 64, grainyStep(96, 64)) };

/** Where the installed package's files are, in the project. */
export const INSTALLED = 'node_modules/semisparse/dist/package';

/** The docs' code blocks that have a file name after their language. */
export const EXAMPLES: Record<string, string> = Object.fromEntries(
  ['docs/api.md', 'docs/embedding.md']
    .flatMap((page) => [
      ...readFileSync(join(root, page), 'utf8').matchAll(/^```\w+ (\S+)\n(.*?)\n```$/gms),
    ])
    .map(([, name, code]) => [name, code]),
);

/** Runs a program, and resolves to what it printed. */
export async function run(cwd: string, [program, ...args]: string[], env = process.env) {
  try {
    return await promisify(execFile)(program, args, { cwd, env });
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** The environment of someone who has Node and a shell, and no Rust. */
export function withoutRust(project: string): NodeJS.ProcessEnv {
  return { ...process.env, PATH: join(project, 'bin') };
}

export async function writeExamples(project: string): Promise<void> {
  for (const [name, code] of Object.entries(EXAMPLES)) writeFileSync(join(project, name), code);
  writeFileSync(join(project, 'photo.jpg'), await encode(PHOTO, { format: 'jpeg', quality: 98 }));
}

export const test = base.extend<object, { project: string }>({
  project: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
    async ({}, use) => {
      const project = mkdtempSync(join(tmpdir(), 'semisparse-consumer-'));
      cpSync(join(root, 'tests/consumers/project'), project, { recursive: true });
      await writeExamples(project);
      mkdirSync(join(project, 'bin'));
      for (const name of ['node', 'npm', 'sh'])
        symlinkSync(which(name)!, join(project, 'bin', name));

      // The build under test is there already, so `prepare` need not run.
      await run(root, [...npm, 'pack', '--ignore-scripts', '--pack-destination', project]);
      const tarball = readdirSync(project).find((name) => name.endsWith('.tgz'));
      await run(
        project,
        [...npm, 'install', '--prefer-offline', `./${tarball}`],
        withoutRust(project),
      );
      await use(project);
      rmSync(project, { recursive: true });
    },
    { scope: 'worker', timeout: 300_000 },
  ],
});
