// Compiles the Rust modules into www/wasm, or takes them from the cache.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fail, output, root, run } from './command.js';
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
 * @property {string[]} bindgen Flags for xtask.
 * @property {string[]} wasmOpt Its arguments. With none it does not run.
 */

export const MODULES = {
  kernel: { crate: 'semisparse-bindings', bindgen: [], wasmOpt: ['-O3'] },
  codec: { crate: 'semisparse-codec-bindings', bindgen: ['--resettable'], wasmOpt: [] },
};

const CACHE = process.env.SEMISPARSE_WASM_CACHE ?? join(root, 'target/wasm-cache');

/**
 * @param {ModuleName[]} names
 * @param {{ quick?: boolean, simd?: boolean }} [options] `quick` skips LTO and wasm-opt and keeps
 *   function names. Without `simd` the modules go to www/wasm/scalar, for the benchmark.
 */
export async function buildWasm(names, { quick = false, simd = true } = {}) {
  const toolchain = await wasmToolchain();
  const builds = names.map(async (name) => {
    const { crate, bindgen, wasmOpt } = MODULES[name];
    /** @type {Recipe} */
    const recipe = quick
      ? { name, crate, simd, profile: 'quick', bindgen: [...bindgen, '--keep-names'], wasmOpt: [] }
      : { name, crate, simd, profile: 'release', bindgen, wasmOpt };
    const cached = join(CACHE, `${name}-${cacheKey(recipe, toolchain)}`);
    if (!existsSync(cached)) await compile(recipe, toolchain, cached);
    cpSync(cached, join(root, 'www/wasm', simd ? '' : 'scalar'), { recursive: true });
  });
  await Promise.all(builds);
}

/**
 * Covers what the module is made from and no more, so work on one module never rebuilds the other.
 * @param {Recipe} recipe
 * @param {Toolchain} toolchain
 */
function cacheKey(recipe, { cargo, rustc, env }) {
  const query = ['-p', recipe.crate, '--target', TARGET, '--edges', 'no-dev', '--prefix', 'none'];
  const tree =
    output([cargo, 'tree', '--quiet', ...query, '--format', '{p} {f}'], {
      env,
      showErrors: true,
    }) ?? fail(`Cargo could not list what ${recipe.crate} depends on.`);
  // Crates of this workspace are listed with their directory, which gives way to its contents.
  const crates = tree.replace(/\((.*[/\\]crates[/\\][^)]*)\)/g, (_, directory) =>
    fingerprintFiles(directory, (path) => !/^(tests|examples|benches)\/|\.md$/.test(path)),
  );
  const manifest = readFileSync(join(root, 'Cargo.toml'), 'utf8');
  return fingerprint([
    JSON.stringify(recipe),
    output([rustc, '--version']) ?? '',
    crates,
    ...(manifest.match(/^\[profile\.(release|quick).*(\n[^[#\n].*)*/gm) ?? []),
    fingerprintFiles(join(root, 'crates/xtask')),
  ]);
}

/**
 * @param {Recipe} recipe
 * @param {Toolchain} toolchain
 * @param {string} destination
 */
async function compile(recipe, { cargo, flags, env }, destination) {
  const { name, crate, profile, simd, bindgen, wasmOpt } = recipe;
  // Apart from native builds, which may use another compiler and would wait for Cargo's lock.
  const target = join(root, 'target', simd ? 'wasm' : 'wasm-scalar');
  const rustflags = [
    `-Ctarget-feature=${simd ? '+' : '-'}simd128`,
    // Panic messages hold source paths, which should not give away the builder's home directory.
    `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), '.cargo')}=cargo`,
  ];
  const build = ['-p', crate, '--profile', profile, '--target', TARGET, '--target-dir', target];
  const tools = join(root, 'target/xtask');
  await Promise.all([
    run([cargo, 'build', ...build, ...flags], {
      ...env,
      CARGO_ENCODED_RUSTFLAGS: rustflags.join('\x1f'),
    }),
    run([cargo, 'build', '-p', 'xtask', '--target-dir', tools], env),
  ]);

  // The cache gains an entry by one rename, so an interrupted build leaves no half of one.
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(join(CACHE, 'draft-'));
  const compiled = join(target, TARGET, profile, `${crate.replaceAll('-', '_')}.wasm`);
  await run([join(tools, 'debug/xtask'), compiled, draft, name, ...bindgen]);
  if (wasmOpt.length > 0) {
    const wasm = join(draft, `${name}_bg.wasm`);
    const program = join(root, 'node_modules/binaryen/bin/wasm-opt');
    await run([process.execPath, program, ...wasmOpt, wasm, '-o', wasm]);
  }
  if (existsSync(destination)) rmSync(draft, { recursive: true });
  else renameSync(draft, destination);
}
