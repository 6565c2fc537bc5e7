// Compiles the Rust modules into www/wasm, or takes them from the cache.
import { cpSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { cached } from './cache.js';
import { executable, fail, output, root, run } from './command.js';
import { fingerprint, fingerprintFiles } from './fingerprint.js';
import { TARGET, wasmToolchain } from './toolchain.js';

/**
 * @typedef {import('./toolchain.js').Toolchain} Toolchain
 * @typedef {keyof typeof MODULES} ModuleName
 * @typedef {object} Recipe
 * @property {string} name
 * @property {string} crate
 * @property {'release' | 'quick'} profile
 * @property {boolean} simd
 * @property {string[] | undefined} [rustc] Flags for the last crate alone, in which LTO runs.
 * @property {string[]} bindgen Flags for xtask.
 * @property {string[]} wasmOpt Its arguments. With none it does not run.
 */

const KERNEL_FLAGS = [
  '-O3',
  // Folds small offsets into loads. The lowest kilobyte is the far end of a 1 MB stack.
  '--low-memory-unused',
  // Once more, for the addresses that a load and a store share.
  '--ssa',
  '--optimize-added-constants-propagate',
  '-O3',
  // Kernels that are merged into one function run out of registers, and are optimised late.
  '--one-caller-inline-max-function-size=40',
];

/** Hot loops ask for their own inlining. For the rest, LLVM's defaults add 16 kB to the download. */
const LESS_CODE = [
  '-inline-threshold=75',
  '-unroll-runtime=false',
  '-unroll-allow-partial=false',
].map((option) => `-Cllvm-args=${option}`);

const FILTERING = { rustc: LESS_CODE, bindgen: ['--resettable'], wasmOpt: KERNEL_FLAGS };

export const MODULES = {
  smooth: { crate: 'semisparse-smooth-bindings', ...FILTERING },
  kernel: { crate: 'semisparse-bindings', ...FILTERING },
  codec: {
    crate: 'semisparse-codec-bindings',
    rustc: undefined,
    bindgen: ['--resettable'],
    wasmOpt: [],
  },
};

const BINARYEN = join(root, 'node_modules/binaryen');
const XTASK = executable('xtask');

/**
 * @param {ModuleName[]} names
 * @param {{ quick?: boolean, simd?: boolean }} [options] `quick` skips LTO and wasm-opt and keeps
 *   function names. Without `simd` the modules go to www/wasm/scalar, for the benchmark.
 */
export async function buildWasm(names, { quick = false, simd = true } = {}) {
  const toolchain = await wasmToolchain();
  const compiler = output([toolchain.rustc, '--version']) ?? '';
  const manifest = readFileSync(join(root, 'Cargo.toml'), 'utf8');
  const profiles = manifest.match(/^\[profile\.(release|quick).*(\n[^[#\n].*)*/gm) ?? [];
  const xtaskKey = fingerprint([process.platform, process.arch, sources('xtask', toolchain)]);
  const xtask = cached(`xtask-${xtaskKey}`, (directory) => compileXtask(toolchain, directory));

  const builds = names.map(async (name) => {
    const { crate, rustc, bindgen, wasmOpt } = MODULES[name];
    /** @type {Recipe} */
    const recipe = quick
      ? { name, crate, simd, profile: 'quick', bindgen: [...bindgen, '--keep-names'], wasmOpt: [] }
      : { name, crate, simd, profile: 'release', rustc, bindgen, wasmOpt };
    const inputs = [describeTools(recipe, toolchain), compiler, ...profiles, xtaskKey];
    const key = fingerprint([...inputs, sources(crate, toolchain, TARGET)]);
    const result = await cached(`${name}-${key}`, async (directory) => {
      const compiled = await compile(recipe, toolchain);
      await run([join(await xtask, XTASK), compiled, directory, name, ...recipe.bindgen]);
      await optimise(join(directory, `${name}_bg.wasm`), recipe.wasmOpt);
    });
    cpSync(result, join(root, 'www/wasm', simd ? '' : 'scalar'), { recursive: true });
  });
  await Promise.all(builds);
}

/**
 * All that the compiler and wasm-opt are told, and which wasm-opt it is.
 * @param {Recipe} recipe
 * @param {Toolchain} toolchain
 */
export function describeTools(recipe, { flags, env }) {
  const binaryen = JSON.parse(readFileSync(join(BINARYEN, 'package.json'), 'utf8')).version;
  const overrides = Object.entries(process.env).filter(([name]) =>
    name.startsWith('CARGO_PROFILE_'),
  );
  return JSON.stringify({
    recipe,
    cargo: { flags, env, overrides: overrides.sort() },
    // Where Cargo's home is makes no difference: hiding that is what its flag is for.
    rustc: rustFlags(recipe, ''),
    binaryen: recipe.wasmOpt.length > 0 && binaryen,
  });
}

/**
 * @param {Recipe} recipe
 * @param {string} cargoHome
 */
function rustFlags({ simd }, cargoHome) {
  return [
    `-Ctarget-feature=${simd ? '+' : '-'}simd128`,
    // Panic messages hold source paths, which should not give away the builder's home directory.
    `--remap-path-prefix=${cargoHome}=cargo`,
  ];
}

/**
 * Describes what a crate is made from and no more, so work on one module never rebuilds the other.
 * @param {string} crate
 * @param {Toolchain} toolchain
 * @param {string} [target]
 */
function sources(crate, { cargo, env }, target) {
  const query = ['-p', crate, '--edges', 'no-dev', ...(target ? ['--target', target] : [])];
  const format = ['--quiet', '--prefix', 'none', '--format', '{p} {f}'];
  const tree =
    output([cargo, 'tree', ...query, ...format], { env, showErrors: true }) ??
    fail(`Cargo could not list what ${crate} depends on.`);
  // Crates of this workspace are listed with their directory, which gives way to its contents.
  return tree.replace(/\((.*[/\\]crates[/\\][^)]*)\)/g, (_, directory) =>
    fingerprintFiles(directory, (path) => !/^(tests|examples|benches)\/|\.md$/.test(path)),
  );
}

/**
 * @param {Toolchain} toolchain
 * @param {string} directory
 */
async function compileXtask({ cargo, env }, directory) {
  const target = join(root, 'target/tools');
  await run([cargo, 'build', '-p', 'xtask', '--profile', 'xtask', '--target-dir', target], env);
  cpSync(join(target, 'xtask', XTASK), join(directory, XTASK));
}

/**
 * @param {Recipe} recipe
 * @param {Toolchain} toolchain
 * @returns {Promise<string>} The module's path.
 */
async function compile(recipe, { cargo, flags, env }) {
  const { crate, profile, simd, rustc = [] } = recipe;
  // Apart from native builds, which may use another compiler and would wait for Cargo's lock.
  const target = join(root, 'target', simd ? 'wasm' : 'wasm-scalar');
  const rustflags = rustFlags(recipe, process.env.CARGO_HOME ?? join(homedir(), '.cargo'));
  const build = ['-p', crate, '--profile', profile, '--target', TARGET, '--target-dir', target];
  // Not in the manifest: a crate that is a library too would be built without LTO.
  await run([cargo, 'rustc', '--crate-type', 'cdylib', ...build, ...flags, '--', ...rustc], {
    ...env,
    CARGO_ENCODED_RUSTFLAGS: rustflags.join('\x1f'),
  });
  return join(target, TARGET, profile, `${crate.replaceAll('-', '_')}.wasm`);
}

/**
 * @param {string} wasm
 * @param {string[]} flags
 */
async function optimise(wasm, flags) {
  if (flags.length === 0) return;
  const wasmOpt = join(BINARYEN, 'bin/wasm-opt');
  await run([process.execPath, wasmOpt, ...flags, wasm, '-o', wasm]);
}
