import type { RequestListener, ServerResponse } from 'node:http'
import sirv from 'sirv'

/** Only the site's own scripts run, and nothing loads from elsewhere. The editor and the calendar write inline styles. */
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'self'",
].join('; ')

/** Serves each folder below its path. The longest path that fits answers. */
export function servePages(pages: Record<string, string>): RequestListener {
  const mounts = Object.entries(pages)
    .sort(([a], [b]) => b.length - a.length)
    // With `dev`, files are looked up at each request, so a rebuilt page needs no restart.
    .map(([path, folder]) => ({ path, serve: sirv(folder, { dev: true, extensions: [], setHeaders }) }))

  return (request, response) => {
    response.setHeader('content-security-policy', POLICY)
    response.setHeader('x-content-type-options', 'nosniff')
    response.setHeader('referrer-policy', 'no-referrer')
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return response.writeHead(405, { allow: 'GET, HEAD' }).end()

    const url = request.url ?? '/'
    const [path] = url.split('?', 1)
    if (Object.hasOwn(pages, `${path}/`)) {
      return response.writeHead(302, { location: `.${path}/${url.slice(path.length)}` }).end()
    }
    const missing = (): void => {
      response.writeHead(404, { 'content-type': 'text/plain; charset=utf-8' })
      response.end(`There is no such page. Try ${Object.keys(pages).join(', ')}\n`)
    }
    const mount = mounts.find((other) => path.startsWith(other.path))
    if (!mount) return missing()
    request.url = `/${path.slice(mount.path.length) || 'index.html'}`
    // No page needs ranges, and sirv throws on one that ends before it starts.
    delete request.headers.range
    mount.serve(request, response, missing)
  }
}

function setHeaders(response: ServerResponse, path: string): void {
  // An asset's name has its hash.
  response.setHeader('cache-control', path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache')
}
