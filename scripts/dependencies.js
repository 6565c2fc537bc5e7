// Brings node_modules up to the lock file. This runs first, so it may import nothing from there.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, npm, root, run } from './command.js';

export async function installDependencies() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    fail(`Building needs Node 20.19 or later, and this is ${process.versions.node}.`);
  }

  /** @type {Record<string, { version: string, optional?: boolean }>} */
  const locked = readJson('package-lock.json').packages;
  const isCurrent = Object.entries(locked).every(
    ([path, { version, optional }]) =>
      !path || optional || readJson(join(path, 'package.json'))?.version === version,
  );
  // Without --ignore-scripts, npm would run this package's `prepare`, which is the whole build.
  if (!isCurrent)
    await run([...npm, 'ci', '--include=dev', '--ignore-scripts', '--prefer-offline']);
}

/** @param {string} name */
function readJson(name) {
  const path = join(root, name);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}
