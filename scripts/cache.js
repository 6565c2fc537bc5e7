// Build results, kept under a hash of what they are made from.
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './command.js';

export const CACHE = process.env.SEMISPARSE_CACHE ?? join(root, 'target/wasm-cache');

/**
 * The directory of a result, which `make` fills if it is not there yet.
 * @param {string} key
 * @param {(directory: string) => Promise<void>} make
 */
export async function cached(key, make) {
  const directory = join(CACHE, key);
  if (existsSync(directory)) return directory;

  // An entry appears by one rename, so an interrupted build leaves no half of one.
  const draft = `${directory}.${process.pid}`;
  mkdirSync(draft, { recursive: true });
  await make(draft);
  if (existsSync(directory)) rmSync(draft, { recursive: true });
  else renameSync(draft, directory);
  return directory;
}
