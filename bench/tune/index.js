// npm run tune -- FOLDER [ROUND…]: fits the solver's weights. docs/algorithm.md has the method.
import { resolve } from 'node:path';
import { fail, run } from '../../scripts/command.js';
import { installPython, PYTHON } from '../python.js';

const [folder, ...rounds] = process.argv.slice(2);
if (!folder) {
  fail(`Usage: npm run tune -- FOLDER [ROUND…]
FOLDER holds photos/*.jpg, outlines/*.jpg with a PNG each, paper/strip_noise.png and paper/strip_gt.png.`);
}

await installPython();
await run(['cargo', 'build', '--release', '-p', 'semisparse-solver', '--example', 'trial']);
const search = [PYTHON, '-B', '-W', 'ignore', 'bench/tune/search.py', resolve(folder), ...rounds];
await run(search, { OPENBLAS_NUM_THREADS: '1' });
