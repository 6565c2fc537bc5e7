// Brings node_modules up to the lock file. This runs first, so it may import nothing from there.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, npm, root, run } from './command.js';

export async function installDependencies() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    fail(`Building needs Node 20.19 or later, and this is ${process.versions.node}.`);
  }

  const installed = packages('node_modules/.package-lock.json');
  const isCurrent = Object.entries(packages('package-lock.json')).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
  // Without --ignore-scripts, npm would run this package's `prepare`, which is the whole build.
  if (!isCurrent) await run([...npm, 'ci', '--include=dev', '--ignore-scripts']);
}

/**
 * @param {string} lockFile
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
function packages(lockFile) {
  const path = join(root, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}
