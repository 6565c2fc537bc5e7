// Brings node_modules up to the lock file. This runs first, so it may import nothing from there.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, npm, output, root, run } from './command.js';

export async function installDependencies() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  // The versions that the bundler runs on.
  if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22)) {
    const needed = 'Node 22.12 or later, or Node 20 from 20.19 on';
    fail(`Building needs ${needed}. This is ${process.versions.node}.`);
  }

  /** @type {Record<string, { version: string, optional?: boolean }>} */
  const locked = readJson('package-lock.json').packages;
  const isCurrent = Object.entries(locked).every(
    ([path, { version, optional }]) =>
      !path || optional || readJson(join(path, 'package.json'))?.version === version,
  );
  if (isCurrent && bundlerLoads()) return;
  // Without --ignore-scripts, npm would run this package's `prepare`, which is the whole build.
  await run([
    ...npm,
    'ci',
    '--include=dev',
    '--include=optional',
    '--ignore-scripts',
    '--prefer-offline',
  ]);
}

/**
 * Its native part is an optional package. An install under an unsuitable Node has left that out
 * without a word, and one on another system has that system's.
 */
function bundlerLoads() {
  return output([process.execPath, '--input-type=module', '-e', "import 'rolldown'"]) !== undefined;
}

/** @param {string} name */
function readJson(name) {
  const path = join(root, name);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}
