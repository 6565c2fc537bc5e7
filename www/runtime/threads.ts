// Node's worker threads. There is no import of a `node:` module for bundlers to trip on.
import type { Worker } from 'node:worker_threads';
import { assetUrl } from './assets.ts';

export type WorkerName = 'engine' | 'codec';

/** The scripts that would not start. A bundler may have left them behind. */
const lost = new Set<string>();

let limit: number | undefined;

/** Sets how many threads of each kind may run, in place of one for each core. */
export function setThreadLimit(count: number): void {
  limit = count;
}

/** How many threads can run this script. Without a limit, one for each core up to `most`. */
export function threadCount(name: WorkerName, most: number): number {
  if (!scriptOf(name)) return 0;
  const cores = globalThis.process.getBuiltinModule('node:os').availableParallelism();
  return limit ?? Math.min(cores, most);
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
