// Build results, kept under a hash of what they are made from.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { root } from './command.js';

export const CACHE = process.env.SEMISPARSE_CACHE ?? join(root, 'target/wasm-cache');

/**
 * The directory of a result, which `make` fills if it is not there yet.
 * @param {string} key
 * @param {(directory: string) => Promise<void>} make
 */
export async function cached(key, make) {
  const directory = join(CACHE, key);
  while (!existsSync(directory) && isBeingMade(key)) await setTimeout(1000);
  if (existsSync(directory)) return directory;

  // An entry appears by one rename, so an interrupted build leaves no half of one.
  const draft = `${directory}.${process.pid}`;
  mkdirSync(draft, { recursive: true });
  await make(draft);
  if (existsSync(directory)) rmSync(draft, { recursive: true });
  else renameSync(draft, directory);
  return directory;
}

/**
 * Whether another build, such as `npm test` beside `npm start`, is at work on the entry.
 * @param {string} key
 */
function isBeingMade(key) {
  const drafts = existsSync(CACHE) ? readdirSync(CACHE) : [];
  return drafts.some((name) => {
    try {
      // Signal 0 only asks whether the process exists.
      const pid = name.startsWith(`${key}.`) && Number(name.slice(key.length + 1));
      return pid && pid !== process.pid && process.kill(pid, 0);
    } catch {
      return false;
    }
  });
}
