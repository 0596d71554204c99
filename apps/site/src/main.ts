import { fileURLToPath } from 'node:url'
import { collections as calendar } from '@rejoin/calendar'
import { RejoinError } from '@rejoin/core'
import { collections as wiki } from '@rejoin/wiki'
import { settingsFrom } from './settings'
import { startSite } from './site'

const pageBeside = (module: string): string => fileURLToPath(new URL('page', module))

async function main(): Promise<void> {
  const settings = settingsFrom(process.env)
  const site = await startSite({
    ...settings,
    collections: { ...wiki, ...calendar },
    pages: {
      '/': pageBeside(import.meta.url),
      '/wiki/': pageBeside(import.meta.resolve('@rejoin/wiki')),
      '/calendar/': pageBeside(import.meta.resolve('@rejoin/calendar')),
    },
  })
  site.hub.replica.on('warning', ({ message }) => console.warn(message))
  // The listeners stay: under npm, one Ctrl-C arrives twice.
  const stopping = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve))
  console.log(`Rejoin is running at ${site.url}

  Start here  ${site.url}/
  Wiki        ${site.url}/wiki/
  Calendar    ${site.url}/calendar/

The data is in ${settings.folder}. Ctrl-C stops it.`)
  await stopping
  await site.close()
  console.log('Stopped. Everything is saved.')
}

main().catch((error) => {
  console.error(error instanceof RejoinError ? error.message : error)
  process.exit(1)
})
