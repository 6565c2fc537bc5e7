const host = globalThis as { setImmediate?: (callback: () => void) => void };

/** Lets waiting messages and input be handled. A timer would be clamped, and stall in hidden tabs. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => {
    if (host.setImmediate) return host.setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** How long those who wait for a slice may keep the thread, all together. */
const SLICE_MS = 5;

let lastInLine = Promise.resolve();
let sliceEnd = 0;

/** For each of many small pieces of work. They run in order, a few milliseconds' worth at a time. */
export function timeSlice(): Promise<void> {
  lastInLine = lastInLine.then(async () => {
    if (performance.now() < sliceEnd) return;
    await yieldToEventLoop();
    sliceEnd = performance.now() + SLICE_MS;
  });
  return lastInLine;
}
