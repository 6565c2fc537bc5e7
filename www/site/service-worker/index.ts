// Keeps one whole version of the site, so that it works offline and its files always match.
export type {};

declare const self: ServiceWorkerGlobalScope;
/** The site's files and a hash of their contents, filled in by the build. */
declare const FILES: string[];
declare const VERSION: string;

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

async function fillCache(): Promise<void> {
  const cache = await caches.open(CACHE);
  // The HTTP cache may still hold the version before, so it has to ask the server.
  await cache.addAll(KEYS.map((key) => new Request(key, { cache: 'no-cache' })));
}

async function takeOver(): Promise<void> {
  const stale = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request: Request, key: string): Promise<Response> {
  return (await caches.match(key, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

/** Another tab would lose the files of its version, so then the update waits for it to close. */
async function updateIfAlone(): Promise<void> {
  const windows = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  if (windows.filter(({ url }) => url.startsWith(scope)).length <= 1) await self.skipWaiting();
}

self.addEventListener('install', (event) => event.waitUntil(fillCache()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));
self.addEventListener('message', (event) => event.waitUntil(updateIfAlone()));
self.addEventListener('fetch', (event) => {
  const key = cacheKey(event.request.url);
  if (event.request.method === 'GET' && KEYS.includes(key)) {
    event.respondWith(respond(event.request, key));
  }
});
