// npm test -- [--lint]: sets up, builds and runs every test.
import { spawn } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { parseArgs } from 'node:util';
import { installBrowsers } from './browsers.js';
import { attempt, fail, npm, root, run } from './command.js';
import { installDependencies } from './dependencies.js';
import { wasmToolchain } from './toolchain.js';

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

// Installing, linking and driving a browser each leave a core idle, which Rust's own checks fill.
const cargoTest = inBackground(['cargo', 'test', '--workspace', '--exclude', 'xtask', '--locked']);
const clippy = values.lint ? inBackground([...npm, 'run', 'lint:rust']) : undefined;

await Promise.all([installDependencies(), wasmToolchain()]);
await Promise.all([installBrowsers(), run([process.execPath, 'scripts/build.js'])]);

const failures = [];
if (values.lint && !(await attempt([...npm, 'run', 'lint:web']))) failures.push('lint:web');
const playwright = [process.execPath, 'node_modules/playwright/cli.js', 'test'];
if (!(await attempt(playwright))) failures.push('playwright test');
for (const [name, job] of Object.entries({ 'lint:rust': clippy, 'cargo test': cargoTest })) {
  const result = await job;
  if (result) console.log(`\n${name}\n${result.log}`);
  if (result?.passed === false) failures.push(name);
}
if (failures.length > 0) fail(`Failed: ${failures.join(', ')}`);
