// Running other programs, and ending a script with advice in place of a stack trace.
import { spawn, spawnSync } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout. */
export const root = fileURLToPath(new URL('..', import.meta.url));

/** The npm that started this script. On Windows `npm` is a batch file, which `spawn` refuses. */
export const npm = process.env.npm_execpath?.endsWith('npm-cli.js')
  ? [process.execPath, process.env.npm_execpath]
  : ['npm'];

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}\n`);
  process.exit(1);
}

/**
 * Runs a program in the checkout with its output shown, and tells whether it succeeded.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env] Additions to the environment.
 * @returns {Promise<boolean>}
 */
export function attempt([program = '', ...args], env = {}) {
  return new Promise((resolve) => {
    spawn(program, args, { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } })
      .on('error', () => resolve(false))
      .on('close', (status) => resolve(status === 0));
  });
}

/**
 * Like `attempt`, but a failure ends the script.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 */
export async function run(command, env) {
  if (!(await attempt(command, env))) fail(`This failed: ${command.join(' ')}`);
}

/**
 * What a program prints, or undefined if it is missing or fails.
 * @param {string[]} command
 * @param {{ env?: NodeJS.ProcessEnv, showErrors?: boolean }} [options]
 */
export function output([program = '', ...args], { env, showErrors } = {}) {
  const { status, stdout } = spawnSync(program, args, {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Number.POSITIVE_INFINITY,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', showErrors ? 'inherit' : 'ignore'],
  });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * The first of these programs that is on PATH.
 * @param {string[]} names
 */
export function which(...names) {
  const directories = (process.env.PATH ?? '').split(delimiter);
  const paths = names.flatMap((name) => directories.map((directory) => join(directory, name)));
  return paths.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}
