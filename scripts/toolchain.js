// Finds or installs a Rust that compiles to WebAssembly. All of the Debian fallback is here.
import { existsSync } from 'node:fs';
import { aptInstall, isDebian } from './apt.js';
import { attempt, fail, output, which } from './command.js';

export const TARGET = 'wasm32-unknown-unknown';

/**
 * @typedef {object} Toolchain
 * @property {string} cargo
 * @property {string} rustc
 * @property {string[]} flags What `cargo build` needs for the target, beyond `--target`.
 * @property {NodeJS.ProcessEnv} env
 */

/** @type {Toolchain} */
const ORDINARY = { cargo: 'cargo', rustc: 'rustc', flags: [], env: {} };

/**
 * Where rustup cannot fetch the target, Debian's Rust builds its standard library from source.
 * @type {Toolchain}
 */
const DEBIAN = {
  cargo: '/usr/bin/cargo',
  rustc: '/usr/bin/rustc',
  flags: ['-Zbuild-std=std,panic_abort'],
  env: {
    RUSTC: '/usr/bin/rustc',
    RUSTC_BOOTSTRAP: '1',
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: 'wasm-ld-22',
  },
};
const DEBIAN_PACKAGES = ['rustc-web', 'cargo-web', 'rust-web-src', 'lld-22'];

function hasTarget() {
  const libraries = output([ORDINARY.rustc, '--print', 'target-libdir', '--target', TARGET]);
  return libraries !== undefined && existsSync(libraries);
}

function hasDebianRust() {
  const status = output(['dpkg-query', '--status', ...DEBIAN_PACKAGES]);
  return status?.match(/^Status: .* installed$/gm)?.length === DEBIAN_PACKAGES.length;
}

/** @returns {Promise<Toolchain>} */
export async function wasmToolchain() {
  if (hasTarget()) return ORDINARY;
  if (hasDebianRust()) return DEBIAN;
  if (!which('cargo'))
    fail('Building needs Rust. Install it from https://rustup.rs and try again.');

  const addTarget = ['rustup', 'target', 'add', TARGET];
  if ((await attempt(addTarget)) && hasTarget()) return ORDINARY;
  if (!isDebian) {
    fail(`Rust has no WebAssembly target. Run this, then try again:\n\n  ${addTarget.join(' ')}`);
  }
  console.log(`rustup could not add ${TARGET}, so Debian's Rust will build for it.`);
  await aptInstall(DEBIAN_PACKAGES, "Debian's Rust");
  return DEBIAN;
}
