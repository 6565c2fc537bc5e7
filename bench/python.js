// The Python that the benchmark and the search share.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isWindows, root, run } from '../scripts/command.js';

const VENV = join(root, 'target/python');
export const PYTHON = join(VENV, isWindows ? 'Scripts/python.exe' : 'bin/python');

/** @param {string[]} packages */
export async function installPython(packages) {
  if (!existsSync(PYTHON)) await run([isWindows ? 'python' : 'python3', '-m', 'venv', VENV]);
  await run([PYTHON, '-m', 'pip', 'install', '--quiet', ...packages]);
}
