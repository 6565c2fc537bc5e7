import { SemisparseError } from '../core/error.ts';
import { type WorkerName, workerUrl } from './assets.ts';

/** False in Node, where callers do the work in their own thread. */
export const canSpawnWorkers: boolean =
  typeof Worker === 'function' && typeof location === 'object';

const stubs = new Map<WorkerName, string>();

/** Starts a worker. If its script cannot be loaded, the worker fires `error`. */
export function spawnWorker(name: WorkerName): Worker {
  const url = workerUrl(name);
  try {
    const script = url.origin === globalThis.origin ? url : stub(name, url);
    return new Worker(script, { type: 'module', name: `semisparse ${name}` });
  } catch (cause) {
    throw new SemisparseError('worker-failed', `The worker ${url} could not start: ${cause}`, {
      cause,
    });
  }
}

/** A worker's script must have the page's origin, as a blob does. What it imports need not. */
function stub(name: WorkerName, url: URL): string {
  const script =
    stubs.get(name) ??
    URL.createObjectURL(new Blob([`import ${JSON.stringify(url)};`], { type: 'text/javascript' }));
  stubs.set(name, script);
  return script;
}
