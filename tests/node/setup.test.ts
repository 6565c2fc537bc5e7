// What the set-up does on machines other than this one, played by shell scripts on PATH.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDebian } from '../../scripts/apt.js';
import { npm, root, which } from '../../scripts/command.js';
import { expect, test } from '../support/fixtures.ts';

test.skip(process.platform === 'win32', 'The stand-ins are shell scripts.');

function standIns(programs: Record<string, string>): string {
  const bin = test.info().outputPath('bin');
  mkdirSync(bin);
  for (const [name, script] of Object.entries(programs)) {
    writeFileSync(join(bin, name), `#!/bin/sh\n${script}`, { mode: 0o755 });
  }
  return bin;
}

function chooseToolchain(programs: Record<string, string>, uid = 1000) {
  const bin = standIns(programs);
  const script = `process.getuid = () => ${uid};
    const { wasmToolchain } = await import('./scripts/toolchain.js');
    console.log('chose', (await wasmToolchain()).cargo);`;
  const env = { PATH: bin, LIBRARIES: join(bin, 'libraries') };
  return spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: root,
    env,
    encoding: 'utf8',
  });
}

const RUST = { cargo: '', rustc: 'echo "$LIBRARIES"' };

test('with rustup, it adds the target and uses the ordinary Cargo', () => {
  const { stdout } = chooseToolchain({ ...RUST, rustup: 'echo rustup "$@"; : > "$LIBRARIES"' });
  expect(stdout).toBe('rustup target add wasm32-unknown-unknown\nchose cargo\n');
});

test('without Rust, it says where to get it', () => {
  const { status, stderr } = chooseToolchain({});
  expect(status).toBe(1);
  expect(stderr).toContain('https://rustup.rs');
});

/** Runs a module in a copy of the scripts, with only `bin` on PATH. */
function runScripts(bin: string, script: string) {
  const cwd = test.info().outputPath('checkout');
  cpSync(join(root, 'scripts'), join(cwd, 'scripts'), { recursive: true });
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(cwd, 'package-lock.json'), '{ "packages": {} }');
  const options = { cwd, env: { PATH: bin }, encoding: 'utf8' } as const;
  return spawnSync(process.execPath, ['--input-type=module', '-e', script], options);
}

test('on Windows, it finds cargo.exe', () => {
  const bin = standIns({ 'cargo.exe': '' });
  const script = `Object.defineProperty(process, 'platform', { value: 'win32' });
    console.log((await import('./scripts/command.js')).which('cargo'));`;
  expect(runScripts(`"${bin}"`, script).stdout).toBe(`${join(bin, 'cargo.exe')}\n`);
});

test('it refuses a Node that the bundler does, and reinstalls a bundler that does not load', () => {
  const { engines } = JSON.parse(readFileSync('node_modules/rolldown/package.json', 'utf8'));
  expect(engines.node).toBe('^20.19.0 || >=22.12.0');

  const bin = standIns({ npm: 'echo npm "$1"' });
  const install = (version: string) =>
    runScripts(
      bin,
      `Object.defineProperty(process.versions, 'node', { value: '${version}' });
      await (await import('./scripts/dependencies.js')).installDependencies();`,
    );
  for (const version of ['18.20.0', '20.18.3', '21.7.3', '22.11.0']) {
    expect(install(version).stderr).toContain(`This is ${version}`);
  }

  const bundler = test.info().outputPath('checkout/node_modules/rolldown');
  mkdirSync(bundler, { recursive: true });
  writeFileSync(join(bundler, 'index.js'), 'throw new Error("Cannot find native binding")');
  expect(install('22.12.0').stdout).toBe('npm ci\n');
  writeFileSync(join(bundler, 'index.js'), '');
  for (const version of ['20.19.0', '22.12.0', '24.0.0']) {
    expect(install(version)).toMatchObject({ status: 0, stdout: '' });
  }
});

test.describe('on Debian, when rustup cannot fetch the target', () => {
  test.skip(!isDebian);
  const programs = { ...RUST, rustup: 'exit 1', 'apt-get': 'echo apt-get "$@"' };
  const install =
    'apt-get install -y --no-install-recommends --no-remove rustc-web cargo-web rust-web-src lld-22';

  test("root gets Debian's Rust", () => {
    const { stdout } = chooseToolchain(programs, 0);
    expect(stdout).toContain(install);
    expect(stdout).toContain('chose /usr/bin/cargo');
  });

  test('anyone else gets the command to run', () => {
    const { status, stdout, stderr } = chooseToolchain(programs);
    expect(status).toBe(1);
    expect(stdout).not.toContain('apt-get');
    expect(stderr).toContain(`sudo apt-get update && sudo ${install}\n`);
  });

  test('npm installs it for a checkout, but not for a project that depends on one', () => {
    const bin = standIns({
      ...programs,
      sudo: '[ "$1" = -n ] || "$@"',
      git: `PATH='${process.env.PATH}' exec git "$@"`,
    });
    for (const name of ['node', 'npm', 'sh']) symlinkSync(which(name)!, join(bin, name));
    const env = { PATH: bin, HOME: test.info().outputPath(), LIBRARIES: join(bin, 'libraries') };
    const run = (cwd: string, [program, ...args]: string[]) =>
      spawnSync(program, args, { cwd, env, encoding: 'utf8' });
    const npmInstall = [...npm, 'install', '--offline', '--no-audit', '--no-update-notifier'];

    // The package, cut down to a `prepare` that only chooses the toolchain.
    const [checkout, project] = ['checkout', 'project'].map((name) => test.info().outputPath(name));
    cpSync(join(root, 'scripts'), join(checkout, 'scripts'), { recursive: true });
    const prepare = `node -e "import('./scripts/toolchain.js').then((it) => it.wasmToolchain())"`;
    const manifest = { name: 'semisparse', version: '0.0.0', type: 'module', scripts: { prepare } };
    writeFileSync(join(checkout, 'package.json'), JSON.stringify(manifest));
    const git = ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.org'];
    for (const command of ['init', 'add .', 'commit -m Test']) {
      run(checkout, [...git, ...command.split(' ')]);
    }
    expect(run(checkout, npmInstall).stdout).toContain(`\n${install}`);

    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    const { status, stderr } = run(project, [...npmInstall, `git+${pathToFileURL(checkout)}`]);
    expect(status, stderr).toBe(1);
    expect(stderr).toContain("Building Semisparse needs Debian's Rust. Run this");
    expect(stderr).toContain(install);
    expect(stderr).not.toContain('Installing');
  });
});
