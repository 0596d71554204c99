import { messageOf, notify } from './notices'

/** Has the page's files kept, so that it loads with the hub down. Browsers allow that on HTTPS and on loopback. */
export function keepForOffline(): void {
  if (!isSecureContext) {
    notify('This address is not HTTPS, so the page will not load while the hub is down.', 'problem')
    return
  }
  navigator.serviceWorker?.register('service-worker.js').catch((error) => {
    notify(`The page will not load while the hub is down: ${messageOf(error)}`, 'problem')
  })
}
