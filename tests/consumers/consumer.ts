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
import { type DevServer, startDevServer } from './dev-server.ts';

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

/** Bundles with the project's esbuild. */
export async function esbuild(project: string, options: string): Promise<void> {
  const program = join(project, 'node_modules/.bin/esbuild');
  await run(project, [program, '--bundle', ...options.split(' ')]);
}

/** The fixture of a project that is made of these folders, each laid over the last. */
export function installIn(...folders: string[]): any {
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
  const fixture = async ({}, use: (project: string) => Promise<void>) => {
    const project = mkdtempSync(join(tmpdir(), 'semisparse-consumer-'));
    for (const folder of folders) {
      cpSync(join(import.meta.dirname, folder), project, { recursive: true });
    }
    await writeExamples(project);
    mkdirSync(join(project, 'bin'));
    for (const name of ['node', 'npm', 'sh']) symlinkSync(which(name)!, join(project, 'bin', name));

    // The build under test is there already, so `prepare` need not run.
    await run(root, [...npm, 'pack', '--ignore-scripts', '--pack-destination', project]);
    const tarball = readdirSync(project).find((name) => name.endsWith('.tgz'));
    const install = [...npm, 'install', '--prefer-offline', '--no-audit', `./${tarball}`];
    await run(project, install, withoutRust(project));
    await use(project);
    rmSync(project, { recursive: true });
  };
  return [fixture, { scope: 'worker', timeout: 300_000 }];
}

interface Fixtures {
  /** Starts a tool's server in the project, and resolves to its address. */
  devServer(script: string[], env?: NodeJS.ProcessEnv): Promise<string>;
}

export const test = base.extend<Fixtures, { project: string }>({
  project: installIn('project'),
  devServer: async ({ project }, use) => {
    const servers: DevServer[] = [];
    await use(async (script, env) => {
      const server = await startDevServer(project, script, env);
      servers.push(server);
      return server.url;
    });
    await Promise.all(servers.map((server) => server.close()));
  },
});
