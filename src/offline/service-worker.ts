// Keeps a copy of the app for when there is no network. With one, every request goes to the
// server, so nobody is held to an old version. `scripts/offline` fills in the two constants.

declare const self: ServiceWorkerGlobalScope;
declare const VERSION: string;
declare const FILES: string[];

// Several copies of the app may share an origin, each under a path of its own.
const PREFIX = `kushi ${self.registration.scope} `;
const CACHE = PREFIX + VERSION;

async function keepCopy(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
  await self.skipWaiting();
}

async function dropOlderCopies(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  try {
    return await fetch(request, { cache: "no-cache" });
  } catch {
    const wanted = request.mode === "navigate" ? "index.html" : request;
    const copy = await caches.match(wanted, {
      cacheName: CACHE,
      ignoreSearch: true,
      ignoreVary: true,
    });
    return copy ?? Response.error();
  }
}

self.addEventListener("install", (event) => event.waitUntil(keepCopy()));
self.addEventListener("activate", (event) => event.waitUntil(dropOlderCopies()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(self.registration.scope)) {
    event.respondWith(answer(request));
  }
});

export {};
