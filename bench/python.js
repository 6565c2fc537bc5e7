// The Python that the benchmark and the search share.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isWindows, root, run } from '../scripts/command.js';

const VENV = join(root, 'target/python');
export const PYTHON = join(VENV, isWindows ? 'Scripts/python.exe' : 'bin/python');
/** Another version of any of these may draw other numbers. */
const PACKAGES = [
  'cma==4.6.0',
  'numpy==2.4.6',
  'opencv-contrib-python-headless==5.1.0.95',
  'pillow==13.0.0',
  'scipy==1.17.1',
];

export async function installPython() {
  if (!existsSync(PYTHON)) await run([isWindows ? 'python' : 'python3', '-m', 'venv', VENV]);
  await run([PYTHON, '-m', 'pip', 'install', '--quiet', ...PACKAGES]);
}
