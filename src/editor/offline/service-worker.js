// Keeps the app working offline. The build puts VERSION and FILES in front of this text.
/* global VERSION, FILES */

const PREFIX = `targetry ${registration.scope} `;
const CACHE = PREFIX + VERSION;
const NETWORK_TIMEOUT_MS = 3000;

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: 'no-cache' })));
  await skipWaiting();
}

async function activate() {
  // The previous version's cache is kept, because open tabs may still load parts of it.
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await clients.claim();
  for (const client of await clients.matchAll()) client.postMessage({ version: VERSION });
}

/** The network comes first, so that a reload brings the newest version. */
async function pageResponse(request) {
  const cachedPage = await caches.match('./', { cacheName: CACHE, ignoreVary: true });
  const fresh = fetch(request);
  if (!cachedPage) return fresh;
  const timeout = new Promise((resolve) => setTimeout(resolve, NETWORK_TIMEOUT_MS, cachedPage));
  return Promise.race([
    fresh.then(
      (response) => (response.status < 500 ? response : cachedPage),
      () => cachedPage,
    ),
    timeout,
  ]);
}

async function assetResponse(request) {
  const cached = await caches.match(request, { ignoreVary: true });
  if (cached) return cached;
  const response = await fetch(request);
  // A full disk must not keep the file from the page.
  if (response.ok) await (await caches.open(CACHE)).put(request, response.clone()).catch(() => {});
  return response;
}

addEventListener('install', (event) => event.waitUntil(install()));
addEventListener('activate', (event) => event.waitUntil(activate()));
addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(registration.scope)) return;
  const [path] = request.url.slice(registration.scope.length).split(/[?#]/);
  if (path === '' || path === 'index.html') event.respondWith(pageResponse(request));
  else if (path.startsWith('assets/') || FILES.includes(path)) event.respondWith(assetResponse(request));
});
