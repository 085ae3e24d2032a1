// The service worker, which keeps a copy of the whole site. The build puts BUILD before it.
// All but the page itself lies in a folder named after its content, so a page never
// gets the files of another build.

const host = /** @type {ServiceWorkerGlobalScope & {BUILD: {id: string, files: string[]}}} */ (/** @type {unknown} */ (self));

// Sites on one origin share their caches, as all of an owner's do on GitHub Pages.
const family = `hedschema ${host.registration.scope} `;
const cacheName = family + host.BUILD.id;

host.addEventListener("install", (event) => {
  const page = new Request("./", { cache: "no-cache" });
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll([page, ...host.BUILD.files])));
});

host.addEventListener("activate", (event) => event.waitUntil(takeOver()));

async function takeOver() {
  for (const name of await caches.keys()) {
    if (name.startsWith(family) && name !== cacheName) await caches.delete(name);
  }
  await host.clients.claim();
}

host.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(host.registration.scope)) event.respondWith(answer(event.request));
});

/**
 * answer asks the network first for the page, so that a new build shows at once.
 * @param {Request} request
 */
async function answer(request) {
  const cache = await caches.open(cacheName);
  const isPage = ["./", "index.html"].some((name) => new URL(name, host.registration.scope).pathname === new URL(request.url).pathname);
  if (!isPage) return (await cache.match(request, { ignoreVary: true })) ?? fetch(request);
  const fresh = await fetch(request).catch(() => Response.error());
  return fresh.ok ? fresh : ((await cache.match("./", { ignoreVary: true })) ?? fresh);
}

export {};
