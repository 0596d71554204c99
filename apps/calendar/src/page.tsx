import { startApp } from '@rejoin/kit'
import { collections } from '.'
import { openDocuments } from './documents'
import { Example } from './example'
import { localZone } from './time/when'
import { App } from './view/app'
import { goTo, roomFilter } from './view/route'
import { openSession } from './view/session'
import './view/calendar.css'
import './view/grid.css'

void startApp({
  name: 'calendar',
  collections,
  async start(device) {
    const session = openSession(device, await openDocuments(device.replica), localZone())
    const example = new Example(session.documents.bookings, device.name, session.zone)
    return {
      view: <App session={session} />,
      tour: {
        prepare: async (run) => example.prepare(run, Date.now()),
        async show(run) {
          roomFilter.value = undefined
          goTo({ view: 'day', date: example.dateOf(run), hour: 9 })
        },
        edit: async (run, side) => example.edit(run, side),
      },
    }
  },
})
