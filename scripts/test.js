// npm test -- [--lint]: sets up, builds and runs every test.
import { spawn } from 'node:child_process';
import { availableParallelism, constants, setPriority } from 'node:os';
import { parseArgs } from 'node:util';
import { installBrowsers } from './browsers.js';
import { attempt, fail, npm, root, run } from './command.js';
import { installDependencies } from './dependencies.js';
import { wasmToolchain } from './toolchain.js';

/** Each has a browser of its own, and some tests open large photos. */
const MAX_WORKERS = 4;

const { values } = parseArgs({ options: { lint: { type: 'boolean' } } });

/**
 * Runs a command on the processor time that the rest leaves over, and holds back its output.
 * @param {string[]} command
 * @returns {Promise<{ passed: boolean, log: string }>}
 */
function inBackground([program = '', ...args]) {
  const child = spawn(program, args, { cwd: root, stdio: ['ignore', 'pipe', 'pipe'] });
  if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  process.once('exit', () => child.kill());
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  return new Promise((resolve) => {
    child.on('error', (error) => resolve({ passed: false, log: `${error.message}\n` }));
    child.on('close', (status) => resolve({ passed: status === 0, log }));
  });
}

/** @param {string} script */
function check(script) {
  return { script, result: inBackground([...npm, 'run', script]) };
}

// Installing, linking and driving a browser each leave a core idle, which Rust's own checks fill.
const checks = ['test:rust', ...(values.lint ? ['lint:rust'] : [])].map(check);

await Promise.all([installDependencies(), wasmToolchain()]);
await Promise.all([installBrowsers(), run([process.execPath, 'scripts/build.js'])]);

// A test mostly waits for one thread of a browser, so there is room for one on each core.
const workers = Math.min(availableParallelism(), MAX_WORKERS);
if (values.lint) checks.push(check('lint:web'));
const failures = [];
if (!(await attempt([...npm, 'run', 'test:web', '--', `--workers=${workers}`]))) {
  failures.push('test:web');
}
for (const { script, result } of checks) {
  const { passed, log } = await result;
  console.log(log);
  if (!passed) failures.push(script);
}
if (failures.length > 0)
  fail(`Failed: ${failures.map((script) => `npm run ${script}`).join(', ')}`);
