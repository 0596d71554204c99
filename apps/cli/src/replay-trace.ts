import { basename } from 'node:path'
import { type Document, openReplica, RejoinError, type Replica } from '@rejoin/core'
import { type TextOp, text } from '@rejoin/ot-text'
import { counted, printable, progressOn, type Terminal } from '@rejoin/terminal'
import { opOf, type Player, playTurns, readTrace, type Trace, TraceError, turnsOf } from '@rejoin/traces'

interface Author extends Player<Uint8Array | undefined> {
  replica: Replica
  page: Document<TextOp, string>
}

/** Returns whether every replica reached the recorded text. */
export async function replayTrace(path: string, { out, errors }: Terminal): Promise<boolean> {
  const trace = await readTrace(path)
  const turns = turnsOf(trace)
  const edits = trace.transactions.reduce((sum, { patches }) => sum + patches.length, 0)
  out.write(`${printable(basename(path))}: ${counted(edits, 'edit')} by ${counted(trace.authors, 'author')}\n`)

  const authors: Author[] = []
  const progress = progressOn(errors)
  const started = performance.now()
  let turn = 0
  try {
    while (authors.length < trace.authors) authors.push(await openAuthor(authors.length, trace))
    await playTurns(turns, authors, (index) => {
      turn = index
      progress(index / turns.length)
    })
  } catch (thrown) {
    if (!(thrown instanceof RejoinError)) throw thrown
    const where = authors.length < trace.authors ? '"startContent"' : `transaction ${turn}`
    const why = thrown.code === 'invalid-value' ? 'holds half of a character' : 'reaches past the end of the text'
    throw new TraceError(`${where} ${why}`)
  }
  progress(1)
  const elapsed = Math.round(performance.now() - started)

  const [{ replica, page }] = authors
  const size = counted((await replica.export()).length, 'byte')
  out.write(
    `Played in ${elapsed} ms. The history exports to ${size}, with ${counted(page.conflicts.length, 'open conflict')}.\n`,
  )
  const astray = authors.filter(({ page }) => page.value !== trace.endContent)
  for (const { replica, page } of astray) out.write(`${replica.name} ${departure(page.value, trace.endContent)}\n`)
  if (astray.length === 0) {
    const who = authors.length === 1 ? 'The replica' : `All ${authors.length} replicas`
    out.write(`${who} reached the recorded text of ${counted([...trace.endContent].length, 'character')}.\n`)
  }
  return astray.length === 0
}

async function openAuthor(number: number, { authors, startContent }: Trace): Promise<Author> {
  const name = `author-${String(number).padStart(String(authors - 1).length, '0')}`
  const replica = await openReplica({ name, collections: { pages: text() } })
  const page = await replica.open('pages', 'trace', { initial: startContent })
  return {
    replica,
    page,
    async write(patches) {
      const since = authors > 1 ? await replica.knowledge() : undefined
      for (const patch of patches) page.change(opOf(patch))
      return since && replica.export({ since })
    },
    async receive(updates) {
      for (const update of updates) await replica.import(update as Uint8Array)
    },
  }
}

function departure(reached: string, recorded: string): string {
  const [ours, theirs] = [[...reached], [...recorded]]
  let at = 0
  while (at < ours.length && ours[at] === theirs[at]) at++
  const [has, wanted] = [ours, theirs].map((all) => printable(JSON.stringify(all.slice(at, at + 20).join(''))))
  return `did not reach the recorded text: at character ${at} it has ${has}, not ${wanted}.`
}
