// What `rejoin replay` plays without a trace. It uses only what any application can.

import { isDeepStrictEqual } from 'node:util'
import { type Document, openReplica, type Replica } from '@rejoin/core'
import { fields, lww } from '@rejoin/lww'
import { diff, type TextOp, text } from '@rejoin/ot-text'
import type { Terminal } from '@rejoin/terminal'
import { drawGraph } from '@rejoin/terminal'

interface Card {
  title: string
  tags: string[]
  plays: number
}

const collections = { pages: text(), cards: fields<Card>({ tags: 'set', plays: 'sum' }), settings: lww<string>() }

interface Device {
  replica: Replica
  page: Document<TextOp, string>
  card: Document<Partial<Card>>
  theme: Document<string>
}

async function openDevice(name: string, now: () => number): Promise<Device> {
  const replica = await openReplica({ name, collections, now })
  return {
    replica,
    page: await replica.open('pages', 'trip', { initial: 'We leave on Friday. Pack a tnet.' }),
    card: await replica.open('cards', 'song', { initial: { title: 'Draft', tags: ['new'], plays: 10 } }),
    theme: await replica.open('settings', 'theme', { initial: 'light' }),
  }
}

/** Returns whether the replicas ended equal. */
export async function replayExample({ out }: Terminal): Promise<boolean> {
  const say = (...lines: string[]): unknown => out.write(lines.map((line) => `${line}\n`).join(''))
  let minutes = 0
  const now = (): number => 60_000 * ++minutes
  const devices = await Promise.all(['laptop', 'phone', 'tablet'].map((name) => openDevice(name, now)))
  const [laptop, phone, tablet] = devices
  const documentsOf = ({ page, card, theme }: Device): Document[] => [page, card, theme]
  const show = (device: Device): string[] =>
    documentsOf(device).map((doc) => `  ${nameOf(doc).padEnd(15)} ${written(doc.value)}`)
  const rewrite = ({ page }: Device, old: string, fresh: string): unknown =>
    page.change(diff(page.value, page.value.replace(old, fresh)))
  const rejoin = async (): Promise<void> => {
    for (const { replica: from } of devices) {
      for (const { replica: to } of devices) await to.import(await from.export({ since: await to.knowledge() }))
    }
  }

  say('A laptop, a phone and a tablet start with the same three documents:', ...show(laptop), '')
  rewrite(laptop, ' Pack a tnet.', '')
  laptop.card.change({ title: 'Plan', plays: 12 })
  rewrite(phone, 'Friday', 'Saturday')
  phone.card.change({ title: 'Budget', tags: ['new', 'money'], plays: 13 })
  phone.theme.change('dark')
  rewrite(tablet, 'tnet', 'hammock')
  tablet.theme.delete()
  for (const device of devices) say(`Apart, the ${device.replica.name} comes to:`, ...show(device))

  await rejoin()
  say('', 'They rejoin, and the laptop adds a sentence. Merged values:')
  laptop.page.change(diff(laptop.page.value, `${laptop.page.value} Bring maps.`))
  await rejoin()
  say(...show(phone))
  for (const doc of documentsOf(phone)) say('', ...report(doc))

  const states = devices.map((device) => documentsOf(device).map(({ value, conflicts }) => ({ value, conflicts })))
  const agree = states.every((state) => isDeepStrictEqual(state, states[0]))
  say('', agree ? 'All three replicas hold the same values and conflicts.' : 'The replicas differ.')
  return agree
}

const nameOf = ({ collection, key }: Document): string => `${collection}/${key}`
const written = (value: unknown): string => (value === undefined ? '(deleted)' : JSON.stringify(value))

function report(doc: Document): string[] {
  const history = doc.history()
  const labelOf = (id: string): string => `v${history.findIndex((version) => version.id === id) + 1}`
  const graph = drawGraph(history, ({ id, author, op }) => `${labelOf(id)} ${author.padEnd(6)} ${written(op)}`)
  const conflicts = doc.conflicts.flatMap(({ kind, reason, kept, lost }) => [
    `Conflict (${kind}): ${reason}`,
    `  kept ${kept.map(labelOf).join(', ')}`,
    ...lost.map(({ version, author, op }) => `  lost ${labelOf(version)} by ${author}: ${written(op)}`),
  ])
  return [`Version graph of ${nameOf(doc)}:`, ...[...graph, ...conflicts].map((line) => `  ${line}`)]
}
