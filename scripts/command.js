// Running other programs, and ending a script with advice in place of a stack trace.
import { spawn, spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout. */
export const root = fileURLToPath(new URL('..', import.meta.url));

export const isWindows = process.platform === 'win32';

/** That of the npm that started this script, or else of the one beside Node, as on Windows. */
const npmScript = [
  process.env.npm_execpath ?? '',
  join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js'),
].find((path) => path.endsWith('npm-cli.js') && existsSync(path));

/** On Windows `npm` itself is a batch file, which `spawn` refuses. */
export const npm = npmScript ? [process.execPath, npmScript] : ['npm'];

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
  const entries = (process.env.PATH ?? '').split(delimiter);
  // Windows allows quotes around an entry.
  const directories = entries.map((entry) => entry.replace(/^"(.*)"$/, '$1'));
  return names
    .flatMap((name) => directories.map((directory) => join(directory, executable(name))))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}

/**
 * The name of a program's file.
 * @param {string} name
 */
export function executable(name) {
  return isWindows ? `${name}.exe` : name;
}
