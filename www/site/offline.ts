/** Installs the offline copy, and moves to a newer one if the user has not started work yet. */
export async function keepOffline(): Promise<void> {
  const { serviceWorker } = navigator;
  const registration = await serviceWorker.register('service-worker.js');
  // On a first visit the page came from the network, and is the newest already.
  if (!serviceWorker.controller) return;

  const offerUpdate = (): void => {
    if (!navigator.userActivation?.hasBeenActive) registration.waiting?.postMessage('update');
  };
  const watchInstall = (): void => {
    registration.installing?.addEventListener('statechange', offerUpdate);
  };
  serviceWorker.addEventListener('controllerchange', () => location.reload());
  registration.addEventListener('updatefound', watchInstall);
  watchInstall();
  offerUpdate();
}
