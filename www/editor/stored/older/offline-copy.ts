/**
 * Resolves once an offline visit can no longer get an older version's page: there is no offline
 * copy, or its service worker answers a message, which no earlier release's does.
 */
export async function offlineCopyIsCurrent(): Promise<void> {
  const registration = await findRegistration();
  if (!registration?.active) return;
  const { serviceWorker } = navigator;
  await new Promise((resolve) => {
    const ask = (): void => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      // After a hard reload the page has no controller.
      (serviceWorker.controller ?? registration.active)?.postMessage('version', [port2]);
    };
    serviceWorker.addEventListener('controllerchange', ask);
    ask();
  });
}

/** Plain HTTP has no service workers, and blocked storage refuses to tell of them. */
async function findRegistration(): Promise<ServiceWorkerRegistration | undefined> {
  try {
    return await navigator.serviceWorker.getRegistration();
  } catch {
    return undefined;
  }
}
