// The applications' benchmark. docs/benchmarks.md has the method.

import { inOwnProcess } from '../isolation'
import { compare, type Row, type Suite, thisMachine, within } from '../report'
import type { Cost } from './browser'
import { bareEditor, boundEditor, SITE_AUTHORITY, wikiEditor } from './editors'
import { type Keystrokes, measureKeystrokes, type Typing } from './keystrokes'
import { partsOfRejoin, sizeOf } from './size'

const MOST_KILOBYTES = 35
const MOST_TIMES_BARE = 2
const TYPING: Typing = { characters: 100_000, rounds: 7, keys: 50, keyMs: 100, pauseMs: 1500, mostPauses: 10 }
const METERS: [keyof Cost, string][] = [
  ['thread', 'main thread'],
  ['browser', 'whole browser'],
]

const JOBS = { sizes, keystrokes }

export const appsSuite: Suite = {
  work: (job) => JOBS[job as keyof typeof JOBS](),
  async run() {
    const measure = <Result>(job: keyof typeof JOBS): Promise<Result> => {
      console.error(`apps: ${job}`)
      return inOwnProcess('apps', job)
    }
    const sizeRows = await measure<Row[]>('sizes')
    const { chromium, costs } = await measure<Keystrokes>('keystrokes')
    return {
      suite: 'apps',
      input: `a generated Markdown page of ${TYPING.characters.toLocaleString('en-US')} characters`,
      machine: `${thisMachine()}, Chromium ${chromium}`,
      rows: [...keystrokeRows(costs), ...sizeRows],
    }
  },
}

async function sizes(): Promise<Row[]> {
  const [ours, Yjs] = [await sizeOf('note-rejoin'), await sizeOf('note-yjs')]
  const [must, goal] = [within(ours, 'the budget', MOST_KILOBYTES), compare(ours, 'Yjs', Yjs)]
  const parts = await partsOfRejoin()
  return [
    { work: 'Core, lww, sync and indexeddb, gzipped', unit: 'kB', ours, must, goal, peers: { Yjs } },
    ...parts.map(([part, size]): Row => ({ work: `  ${part} alone`, unit: 'kB', ours: size, peers: {} })),
  ]
}

async function keystrokes(): Promise<Keystrokes> {
  const bare = [await bareEditor('bare'), await bareEditor('markdown')]
  const bound = await boundEditor()
  const wikis = [await wikiEditor('Edit'), await wikiEditor('Split')]
  return measureKeystrokes([...bare, { ...bound, authority: SITE_AUTHORITY }, bound, ...wikis], TYPING)
}

/** An editor must keep up with a bare one that shows the same. The wiki's goal is the one that highlights nothing. */
function keystrokeRows([bare, markdown, bound, onDefaults, edit, split]: Cost[]): Row[] {
  return METERS.flatMap(([meter, where]) => {
    const peers = { bare: bare[meter], 'bare with Markdown': markdown[meter] }
    const row = (what: string, { [meter]: ours }: Cost, ...bars: (keyof typeof peers)[]): Row => {
      const [must, goal] = bars.map((peer) => compare(ours, peer, peers[peer], MOST_TIMES_BARE))
      return { work: `Keystroke, ${where}: ${what}`, unit: 'ms', ours, must, goal, peers }
    }
    return [
      row('binding', bound, 'bare'),
      row('binding, default hub', onDefaults, 'bare'),
      row('wiki', edit, 'bare with Markdown', 'bare'),
      row('wiki with preview', split, 'bare with Markdown', 'bare'),
    ]
  })
}
