// The smallest application in the frame: one note.

import { Frame, startApp, useDevice, useSubscription } from '@rejoin/kit'
import { collections } from '.'

function Notes({ device, note }) {
  const { conflicts } = useDevice(device)
  const inbox = conflicts.map(({ id, lost }) => (
    <button type="button" key={id} onClick={() => note.resolve(id, lost[0].op)}>
      Restore {lost[0].op} by {lost[0].author}
    </button>
  ))
  return (
    <Frame device={device} title="Notes" inbox={inbox} inboxCount={conflicts.length}>
      <input
        aria-label="Note"
        value={useSubscription(note).value}
        onInput={(event) => note.change(event.target.value)}
      />
    </Frame>
  )
}

startApp({
  name: 'notes',
  collections,
  start: async (device) => ({ view: <Notes device={device} note={await device.replica.open('notes', 'only')} /> }),
})
