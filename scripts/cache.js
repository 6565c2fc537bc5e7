// Build results, kept under a hash of what they are made from.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { root } from './command.js';

export const CACHE = process.env.SEMISPARSE_CACHE ?? join(root, 'target/wasm-cache');

/** A build at work touches its draft this often, so a draft left alone for longer is a leftover. */
const HEARTBEAT_MS = 1000;
const SILENCE_MS = 30_000;

/**
 * The directory of a result, which `make` fills if it is not there yet.
 * @param {string} key
 * @param {(directory: string) => Promise<void>} make
 */
export async function cached(key, make) {
  const directory = join(CACHE, key);
  const rival = () => (existsSync(directory) ? undefined : findMaker(key));
  const pid = rival();
  if (pid) console.log(`Waiting for process ${pid}, which is building ${directory}.`);
  while (rival()) await setTimeout(HEARTBEAT_MS);
  if (existsSync(directory)) return directory;

  // An entry appears by one rename, so an interrupted build leaves no half of one.
  const draft = `${directory}.${process.pid}`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  const heartbeat = setInterval(() => utimesSync(draft, new Date(), new Date()), HEARTBEAT_MS);
  await make(draft).finally(() => clearInterval(heartbeat));
  if (existsSync(directory)) rmSync(draft, { recursive: true });
  else renameSync(draft, directory);
  return directory;
}

/**
 * The process that is at work on the entry, such as `npm test` beside `npm start`. That one of its
 * id exists proves nothing alone, since ids are reused.
 * @param {string} key
 */
function findMaker(key) {
  const names = existsSync(CACHE) ? readdirSync(CACHE) : [];
  const drafts = names.filter((name) => name.startsWith(`${key}.`));
  return drafts
    .map((name) => Number(name.slice(key.length + 1)))
    .find((pid) => {
      try {
        const silence = Math.abs(Date.now() - statSync(join(CACHE, `${key}.${pid}`)).mtimeMs);
        // Signal 0 only asks whether the process exists.
        return silence < SILENCE_MS && pid !== process.pid && process.kill(pid, 0);
      } catch {
        return false;
      }
    });
}
