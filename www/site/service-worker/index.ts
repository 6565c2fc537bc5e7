// Keeps the site for use offline. Online, a visit always gets the newest version.
export type {};

declare const self: ServiceWorkerGlobalScope;
/** The site's files and a hash of their contents, filled in by the build. */
declare const FILES: string[];
declare const VERSION: string;

/** How long a bad connection may hold up a file of which there is a copy. */
const PATIENCE_MS = 2500;

const { scope } = self.registration;
// An origin's caches are shared with its other pages, which may include another copy of the site.
const PREFIX = `semisparse ${scope} `;
const CACHE = PREFIX + VERSION;

/** The page is kept under its folder, since some hosts redirect `index.html` there. */
function cacheKey(address: string): string {
  const { origin, pathname } = new URL(address, scope);
  return origin + pathname.replace(/\/index\.html$/, '/');
}

const KEYS = FILES.map(cacheKey);

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  // The HTTP cache may still hold the version before, so it has to ask the server.
  await cache.addAll(KEYS.map((key) => new Request(key, { cache: 'no-cache' })));
  await self.skipWaiting();
}

/** The version before stays too, since a tab that still runs it may yet load one of its parts. */
async function takeOver(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function cacheFirst(request: Request, key: string): Promise<Response> {
  return (await caches.match(key, { ignoreVary: true })) ?? fetch(request);
}

async function networkFirst(request: Request, key: string): Promise<Response> {
  const copy = await caches.match(key, { cacheName: CACHE, ignoreVary: true });
  if (!copy) return fetch(request);
  return new Promise((resolve) => {
    setTimeout(resolve, PATIENCE_MS, copy);
    fetch(request).then(
      (response) => resolve(response.status < 500 ? response : copy),
      () => resolve(copy),
    );
  });
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));
// The page keeps what older versions stored until it has this answer.
self.addEventListener('message', ({ ports }) => ports[0]?.postMessage(VERSION));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET') return;
  const key = cacheKey(request.url);
  // The folders under app/ are named after their contents, which therefore never change.
  if (key.startsWith(`${scope}app/`)) event.respondWith(cacheFirst(request, key));
  else if (KEYS.includes(key)) event.respondWith(networkFirst(request, key));
});
