// Keeps one build of a page. The data is not its business: that is in IndexedDB.

interface WorkerEvent {
  request: Request
  waitUntil(work: Promise<unknown>): void
  respondWith(response: Promise<Response>): void
}

/** TypeScript cannot load the types of workers beside those of pages. */
declare const self: {
  registration: { scope: string }
  clients: { claim(): Promise<void> }
  skipWaiting(): Promise<void>
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void
}
/** Filled in by vite.pages.config.ts. */
declare const PAGE_BUILD: { id: string; files: string[] }

/** How long a hub that does not answer may hold up the page. */
const PATIENCE_MS = 2000

const { scope } = self.registration
const { id, files } = PAGE_BUILD
const cacheName = `${scope} ${id}`
const urls = [scope, ...files.map((file) => new URL(file, scope).href)]

async function keep(): Promise<void> {
  const cache = await caches.open(cacheName)
  await cache.addAll(urls.map((url) => new Request(url, { cache: 'no-cache' })))
  await self.skipWaiting()
}

async function takeOver(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(`${scope} `) && name !== cacheName)
  await Promise.all([...older.map((name) => caches.delete(name)), self.clients.claim()])
}

/** The page comes from the hub if it can, so that a new build shows at once. Other files have their hash in their name. */
async function answer(request: Request, url: string): Promise<Response> {
  const kept = await caches.match(url, { cacheName, ignoreVary: true })
  if (!kept) return fetch(request)
  if (url !== scope) return kept
  const fresh = fetch(request).then(
    (response) => (response.status >= 500 ? kept : response),
    () => kept,
  )
  return Promise.race([fresh, new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept))])
}

self.addEventListener('install', (event) => event.waitUntil(keep()))
self.addEventListener('activate', (event) => event.waitUntil(takeOver()))
self.addEventListener('fetch', (event) => {
  const { origin, pathname } = new URL(event.request.url)
  const url = origin + pathname
  if (event.request.method === 'GET' && urls.includes(url)) event.respondWith(answer(event.request, url))
})

export {}
