import { startApp } from '@rejoin/kit'
import { collections } from '.'
import { Wiki } from './model/wiki'
import { tourOf } from './tour'
import { App } from './ui/app'
import { Session } from './ui/session'
import './ui/layout.css'
import './ui/text.css'
import './ui/history.css'
import './ui/inbox.css'

void startApp({
  name: 'wiki',
  collections,
  async start(device) {
    const session = new Session(device, await Wiki.open(device.replica))
    return { view: <App session={session} />, tour: tourOf(session.wiki, (id) => session.show(id, 'edit')) }
  },
})
