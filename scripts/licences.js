// The notices that must travel with the libraries that are bundled or compiled in.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail, output, root } from './command.js';
import { TARGET } from './toolchain.js';
import { MODULES } from './wasm.js';

/** @typedef {{ name: string, licence: string, directory: string }} Library */

/** What ships as files of its own. */
const COPIED = [
  {
    name: 'libheif.js: libheif and libde265, minified from https://github.com/catdad-experiments/libheif-js',
    licence: 'LGPL-3.0',
    directory: join(root, 'node_modules/libheif-js/libheif-wasm'),
  },
  {
    name: 'libwebp.js, from @jsquash/webp',
    licence: 'Apache-2.0',
    directory: join(root, 'node_modules/@jsquash/webp'),
  },
  {
    name: 'libwebp.wasm',
    licence: 'BSD-3-Clause',
    directory: join(root, 'node_modules/@jsquash/webp/codec'),
  },
];

/** @type {Library[] | undefined} */
let crates;

/**
 * @param {string} directory
 * @param {import('rolldown').OutputChunk[]} chunks The scripts in it.
 */
export function writeLicences(directory, chunks) {
  crates ??= linkedCrates();
  /** @type {Library[]} */
  const libraries = [
    { name: 'Semisparse', licence: 'MIT', directory: root },
    ...COPIED,
    ...npmPackages(chunks.flatMap(({ moduleIds }) => moduleIds)),
    ...crates,
  ];

  /** @type {Map<string, string>} */
  const headings = new Map();
  for (const library of libraries) {
    const text = licenceText(library);
    headings.set(text, `${headings.get(text) ?? ''}${library.name} (${library.licence})\n`);
  }
  const sections = [...headings].map(([text, names]) => `${names}\n${text}\n`);
  writeFileSync(join(directory, 'LICENSES.txt'), sections.join(`\n${'-'.repeat(80)}\n\n`));
}

/**
 * Of a choice of licences, this takes MIT.
 * @param {Library} library
 */
function licenceText({ licence, directory }) {
  const names = readdirSync(directory, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying)/i.test(entry.name))
    .map(({ name }) => name);
  const mit = licence.includes(' AND ') ? [] : names.filter((name) => /mit/i.test(name));
  return (mit.length > 0 ? mit : names)
    .map((name) => readFileSync(join(directory, name), 'utf8').trim())
    .join('\n\n');
}

/**
 * @param {string[]} files
 * @returns {Library[]}
 */
function npmPackages(files) {
  const packageRoot = /.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;
  const directories = new Set(files.flatMap((file) => packageRoot.exec(file)?.[0] ?? []));
  return [...directories].sort().map((directory) => {
    const { name, license } = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
    return { name, licence: license, directory };
  });
}

/** @returns {Library[]} */
function linkedCrates() {
  const modules = Object.values(MODULES).flatMap(({ crate }) => ['-p', crate]);
  const query = ['--target', TARGET, '--edges', 'normal,no-proc-macro', '--prefix', 'none'];
  const tree = output(['cargo', 'tree', ...modules, ...query]);
  const metadata = output(['cargo', 'metadata', '--format-version=1', '--filter-platform', TARGET]);
  if (!tree || !metadata) fail('Cargo could not list the crates and their licences.');

  /** @type {Record<'name' | 'version' | 'license' | 'source' | 'manifest_path', string>[]} */
  const packages = JSON.parse(metadata).packages;
  return packages
    .filter(({ name, version, source }) => source && `\n${tree}`.includes(`\n${name} v${version}`))
    .map(({ name, license, manifest_path }) => ({
      name,
      licence: license,
      directory: dirname(manifest_path),
    }));
}
