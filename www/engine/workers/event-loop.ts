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
