// Node's worker threads. There is no import of a `node:` module for bundlers to trip on.
import type { Worker } from 'node:worker_threads';
import { assetUrl } from './assets.ts';
import { usableCores, usableMemory } from './machine.ts';

export type WorkerName = 'engine' | 'codec';

/** The least to allow for a thread: what one of the engine's takes for an ordinary tile. */
const THREAD_BYTES = 200e6;
/** The threads of one kind may take this share of the memory that is not set aside. */
const THREADS_SHARE = 0.4;

/** The scripts that would not start. A bundler may have left them behind. */
const lost = new Set<string>();

let limit: number | undefined;
let memory: number | undefined;
let setAside = 0;

/** Sets how many threads of each kind may run, in place of one for each core. */
export function setThreadLimit(count: number): void {
  limit = count;
}

/** Says how much memory the pictures that are open will take, which leaves room for fewer threads. */
export function setMemoryAside(bytes: number): void {
  setAside = bytes;
}

/**
 * How many threads can run this script. Without a limit, one for each core up to `most`. With or
 * without, no more than the memory has room for.
 *
 * @param bytes What each is known to take.
 */
export function threadCount(name: WorkerName, most: number, bytes = 0): number {
  if (!scriptOf(name)) return 0;
  memory ??= usableMemory();
  const room = Math.floor((THREADS_SHARE * (memory - setAside)) / Math.max(bytes, THREAD_BYTES));
  return Math.min(limit ?? Math.min(usableCores(), most), Math.max(1, room));
}

/** Nothing where there are no threads, or they are forbidden. */
export function newThread(name: WorkerName): Worker | undefined {
  const script = scriptOf(name);
  if (!script) return undefined;
  try {
    const threads = globalThis.process.getBuiltinModule('node:worker_threads');
    // The process's own flags, such as `--input-type`, may not suit the script.
    return new threads.Worker(new URL(script), { execArgv: [], name: `semisparse ${name}` });
  } catch {
    lost.add(script);
    return undefined;
  }
}

export function noteLost(name: WorkerName): void {
  const script = scriptOf(name);
  if (script) lost.add(script);
}

function scriptOf(name: WorkerName): string | undefined {
  if (!globalThis.process?.getBuiltinModule) return undefined;
  try {
    const { href } = assetUrl(`${name}-worker.js`);
    return lost.has(href) ? undefined : href;
  } catch {
    return undefined;
  }
}
