// A replica in a process of its own. Each message is the name of a command and its argument.

import { type Document, openReplica, type Replica } from '@rejoin/core'
import { fields } from '@rejoin/lww'
import { sqlite } from '@rejoin/sqlite'

let replica: Replica
let card: Document<object, object>

const commands = {
  async open(path) {
    replica = await openReplica({ name: 'child', collections: { cards: fields() }, store: sqlite(path) })
    replica.on('warning', () => {})
    card = await replica.open('cards', 'card')
    return card.value
  },
  async save(change) {
    card.change(change)
    await replica.flush()
  },
  until: (field) =>
    new Promise((resolve) => {
      const look = () => field in card.value && resolve(card.value)
      card.subscribe(look)
      look()
    }),
  /** Offers `mark` for each number up to `last`, and gives the numbers that it won. */
  async race({ path, mark, last }) {
    const { commitLog } = sqlite(path)
    const won = []
    for (let number = 1; number <= last; number++) {
      if (await commitLog.append('doc', number, Uint8Array.of(mark))) won.push(number)
    }
    return won
  },
  flush: () => replica.flush(),
  close: () => replica.close(),
  /** Root may write to any file. */
  dropPrivileges: () => process.getuid() === 0 && process.setuid(65534),
}

process.on('message', async ([name, argument]) => {
  try {
    process.send({ result: await commands[name](argument) })
  } catch ({ code, message }) {
    process.send({ error: { code, message } })
  }
})
process.send({})
