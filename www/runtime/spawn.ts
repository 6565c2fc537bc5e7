// One way to start a worker, in a browser and in Node.
import { SemisparseError } from '../core/error.ts';
import { assetUrl } from './assets.ts';
import { newThread, noteLost, type WorkerName } from './threads.ts';

/** False in Node. */
export const hasWebWorkers: boolean = typeof Worker === 'function' && typeof location === 'object';

export interface WorkerListener<Message> {
  onMessage(message: Message): void;
  /** It can do no more. A browser gives no reason for a script that did not load. */
  onError(reason: string | undefined): void;
  /** In Node, it would not start. The work is for the calling thread, from now on. */
  onLost(): void;
}

export interface WorkerHandle {
  post(message: unknown, transfer?: ArrayBuffer[]): void;
  /** Says whether Node must wait for it before it exits, as it does at first. */
  setBusy(isBusy: boolean): void;
  /** Its listener hears no more. */
  end(): void;
}

const stubs = new Map<string, string>();

/** Starts a worker. Where there can be none, callers do the work in their own thread. */
export function spawnWorker<Message>(
  name: WorkerName,
  listener: WorkerListener<Message>,
): WorkerHandle | undefined {
  return hasWebWorkers ? spawnWebWorker(name, listener) : spawnThread(name, listener);
}

function spawnWebWorker<Message>(
  name: WorkerName,
  listener: WorkerListener<Message>,
): WorkerHandle {
  const url = assetUrl(`${name}-worker.js`);
  let worker: Worker;
  try {
    const script = url.origin === globalThis.origin ? url : stub(url);
    worker = new Worker(script, { type: 'module', name: `semisparse ${name}` });
  } catch (cause) {
    throw new SemisparseError('worker-failed', `The worker ${url} could not start: ${cause}`, {
      cause,
    });
  }
  worker.onmessage = ({ data }): void => listener.onMessage(data);
  worker.onmessageerror = (): void => listener.onError('its answer could not be read');
  worker.onerror = (event): void => {
    // The listener deals with it; the host page's error handlers need not hear of it.
    event.preventDefault();
    listener.onError(event.message || undefined);
  };
  return {
    post: (message, transfer = []) => worker.postMessage(message, transfer),
    setBusy() {},
    end() {
      worker.onmessage = worker.onmessageerror = worker.onerror = null;
      worker.terminate();
    },
  };
}

/** A worker's script must have the page's origin, as a blob does. What it imports need not. */
function stub({ href }: URL): string {
  const script =
    stubs.get(href) ??
    URL.createObjectURL(new Blob([`import ${JSON.stringify(href)};`], { type: 'text/javascript' }));
  stubs.set(href, script);
  return script;
}

function spawnThread<Message>(
  name: WorkerName,
  listener: WorkerListener<Message>,
): WorkerHandle | undefined {
  const thread = newThread(name);
  if (!thread) return undefined;
  let [hasSpoken, isOver] = [false, false];
  const fail = (reason: string): void => {
    if (isOver) return;
    isOver = true;
    if (hasSpoken) {
      listener.onError(reason);
    } else {
      noteLost(name);
      listener.onLost();
    }
  };
  thread.on('message', (message: Message) => {
    hasSpoken = true;
    if (!isOver) listener.onMessage(message);
  });
  thread.on('error', (error) => fail(String(error)));
  thread.on('messageerror', (error) => fail(String(error)));
  thread.on('exit', () => fail('its thread ended'));
  return {
    post: (message, transfer) => thread.postMessage(message, transfer),
    setBusy: (isBusy) => (isBusy ? thread.ref() : thread.unref()),
    end() {
      isOver = true;
      void thread.terminate();
    },
  };
}
