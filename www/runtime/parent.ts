/** A worker's line to whoever started it, in a browser or in Node. */
export const parent: Pick<MessagePort, 'onmessage' | 'postMessage'> =
  (globalThis.process?.getBuiltinModule?.('node:worker_threads')
    .parentPort as MessagePort | null) ?? (globalThis as unknown as MessagePort);
