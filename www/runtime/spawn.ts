import { SemisparseError } from '../core/error.ts';
import { assetUrl } from './assets.ts';

/** False in Node, where callers do the work in their own thread. */
export const canSpawnWorkers: boolean =
  typeof Worker === 'function' && typeof location === 'object';

const stubs = new Map<string, string>();

/** Starts a worker. If its script cannot be loaded, the worker fires `error`. */
export function spawnWorker(name: 'engine' | 'codec'): Worker {
  const url = assetUrl(`${name}-worker.js`);
  try {
    const script = url.origin === globalThis.origin ? url : stub(url);
    return new Worker(script, { type: 'module', name: `semisparse ${name}` });
  } catch (cause) {
    throw new SemisparseError('worker-failed', `The worker ${url} could not start: ${cause}`, {
      cause,
    });
  }
}

/** A worker's script must have the page's origin, as a blob does. What it imports need not. */
function stub({ href }: URL): string {
  const script =
    stubs.get(href) ??
    URL.createObjectURL(new Blob([`import ${JSON.stringify(href)};`], { type: 'text/javascript' }));
  stubs.set(href, script);
  return script;
}
