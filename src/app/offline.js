// The service worker. The build puts FILES, the app's own files, in front of this script.
// The network always comes first, so a cached build is only ever served when there is no other.
/* global FILES, self, caches */
const CACHE = `sonicline ${self.registration.scope}`;
const ADDRESSES = FILES.map((file) => new URL(file, self.registration.scope).href);

async function dropEarlierBuilds() {
  const cache = await caches.open(CACHE);
  for (const request of await cache.keys()) if (!ADDRESSES.includes(request.url)) await cache.delete(request);
}

async function respond(request) {
  try {
    return await fetch(request);
  } catch {
    const options = { cacheName: CACHE, ignoreSearch: true, ignoreVary: true };
    return (await caches.match(request.url.replace(/\/index\.html\b/, "/"), options)) ?? Response.error();
  }
}

self.addEventListener("install", (event) => {
  const requests = ADDRESSES.map((address) => new Request(address, { cache: "no-cache" }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
  self.skipWaiting();
});
self.addEventListener("activate", (event) => event.waitUntil(dropEarlierBuilds()));
self.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
