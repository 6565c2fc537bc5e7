// What the set-up does on machines other than this one, played by shell scripts on PATH.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDebian } from '../../scripts/apt.js';
import { root } from '../../scripts/command.js';
import { expect, test } from '../support/fixtures.ts';

test.skip(process.platform === 'win32', 'The stand-ins are shell scripts.');

function chooseToolchain(programs: Record<string, string>, uid = 1000) {
  const bin = test.info().outputPath('bin');
  mkdirSync(bin);
  for (const [name, script] of Object.entries(programs)) {
    writeFileSync(join(bin, name), `#!/bin/sh\n${script}`, { mode: 0o755 });
  }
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
});
