// The work that each library does. Every result is checked, and reading it is part of the time.

import { readFile, writeFile } from 'node:fs/promises'
import { type Patch, type Player, playTurns, turnsOf } from '@rejoin/traces'
import { bytesHeldBy, medianTime } from '../measure'
import type { Contender, Editor } from './contender'
import { scattered, traceNamed } from './inputs'
import type { Way } from './through-yjs'

// Loaded on demand, so that a process holds one library only.
const CONTENDERS = {
  ours: () => import('./contenders/rejoin'),
  'diamond-types': () => import('./contenders/diamond-types'),
  Loro: () => import('./contenders/loro'),
  Yjs: () => import('./contenders/yjs'),
  Automerge: () => import('./contenders/automerge'),
}

export type Library = keyof typeof CONTENDERS
export const LIBRARIES = Object.keys(CONTENDERS) as Library[]

export interface Job {
  library: Library
  work: 'solo' | 'memory' | 'merge' | 'live' | Way
  trace: string
  /** How many times the history. */
  scale: number
  /** For `memory`: a file with the saved document. `solo` writes it. */
  file: string
}

/** Times are in milliseconds, and sizes in kB. */
export type Figures = Partial<Record<'type' | 'load' | 'open' | 'size' | 'memory' | 'merge' | 'live', number>>

export const SCATTERED_EDITS = 20_000

export async function perform(job: Job): Promise<Figures> {
  if (job.work === 'transact' || job.work === 'change') {
    return { type: await (await import('./through-yjs')).typeThroughYjs(job.trace, job.work) }
  }
  const { contender } = await CONTENDERS[job.library]()
  return { solo, memory, merge, live }[job.work](contender, job)
}

function expectText(actual: string, expected: string): void {
  if (actual !== expected) throw new Error('The library reached another text than it should.')
}

function editAll(editor: Editor, patches: readonly Patch[]): void {
  for (let i = 0; i < patches.length; i++) editor.edit(patches[i])
}

/** Times `work`, whose editors are freed outside the time. */
function timeWith(work: (editors: Editor[]) => Promise<void>, prepare?: () => Promise<Editor[]>): Promise<number> {
  let editors: Editor[] = []
  return medianTime(async () => {
    for (const editor of editors) editor.free?.()
    editors = (await prepare?.()) ?? []
    return () => work(editors)
  })
}

async function solo(contender: Contender, { library, trace, scale, file }: Job): Promise<Figures> {
  const { transactions, endContent } = await traceNamed(trace)
  const patches = transactions.flatMap((transaction) => transaction.patches)
  // Each further round of a trace writes the text again, in front of the last.
  const expected = Buffer.from(endContent.repeat(scale)).toString()
  const write = (editor: Editor): void => {
    for (let round = 0; round < scale; round++) editAll(editor, patches)
  }
  const timeOpening = (open: () => Promise<Editor>): Promise<number> =>
    timeWith(async (editors) => {
      editors.push(await open())
      expectText(editors[0].read(), expected)
    })

  let typed: Editor | undefined
  const type = await timeOpening(async () => {
    typed = await contender.create(0)
    write(typed)
    return typed
  })
  const saved = await (typed as Editor).save()
  await writeFile(file, saved)
  const load = await timeOpening(() => contender.load(saved, 1))
  const open = library === 'ours' ? await timeOpening(await (await CONTENDERS.ours()).stored(write)) : load
  return { type, load, open, size: saved.length / 1000 }
}

async function memory(contender: Contender, { trace, file }: Job): Promise<Figures> {
  const expected = `!${(await traceNamed(trace)).endContent}`
  const saved = new Uint8Array(await readFile(file))
  const bytes = await bytesHeldBy(async () => {
    const editor = await contender.load(saved, 1)
    // An edit makes a library unpack whatever it had put off.
    editor.edit([0, 0, '!'])
    expectText(editor.read(), expected)
    return editor
  })
  return { memory: bytes / 1000 }
}

async function merge(contender: Contender, { scale }: Job): Promise<Figures> {
  const { base, sides, characters } = scattered(SCATTERED_EDITS * scale)
  const origin = await contender.create(0)
  origin.edit([0, 0, base])
  const saved = await origin.save()
  const diverge = async (side: number): Promise<{ editor: Editor; update: Uint8Array }> => {
    const editor = await contender.load(saved, side + 1)
    const updateSince = await editor.mark()
    editAll(editor, sides[side])
    editor.read()
    return { editor, update: await updateSince() }
  }

  const [ours, theirs] = [await diverge(0), await diverge(1)]
  await theirs.editor.receive(ours.update)
  const expected = theirs.editor.read()
  expectText([...expected].sort().join(''), characters)
  const time = await timeWith(
    async ([editor]) => {
      await editor.receive(theirs.update)
      expectText(editor.read(), expected)
    },
    async () => [(await diverge(0)).editor],
  )
  return { merge: time }
}

async function live(contender: Contender, job: Job): Promise<Figures> {
  const trace = await traceNamed(job.trace)
  const turns = turnsOf(trace)
  const time = await timeWith(async (editors) => {
    while (editors.length < trace.authors) editors.push(await contender.create(editors.length))
    await playTurns(turns, editors.map(playerOf))
    for (const editor of editors) expectText(editor.read(), trace.endContent)
  })
  return { live: time }
}

function playerOf(editor: Editor): Player<Uint8Array[]> {
  const updateFor = editor.live()
  return {
    async write(patches) {
      const updates: Uint8Array[] = []
      for (const patch of patches) updates.push(await updateFor(patch))
      return updates
    },
    async receive(updates) {
      if (editor.receiveLive) editor.receiveLive(updates.flat())
      else for (const ofTurn of updates) for (const update of ofTurn) await editor.receive(update)
    },
  }
}
