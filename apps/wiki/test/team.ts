// The vocabulary of the wiki's tests.

import { openReplica } from '@rejoin/core'
import { sync } from '../../../testing/stories'
import { collections } from '../src'
import { compare, entriesOf, resolve } from '../src/conflicts/entries'
import { Wiki } from '../src/model/wiki'

/** Three devices, which have not met yet. They share a clock that ticks at each reading. */
export async function team() {
  const clock = { time: 1000 }
  const open = async (name) => Wiki.open(await openReplica({ name, collections, now: () => ++clock.time }))
  const [ann, bob, cy] = [await open('ann'), await open('bob'), await open('cy')]
  async function meet(...wikis) {
    await sync(...(wikis.map(({ replica }) => replica) as [unknown]))
    for (const wiki of wikis) await wiki.current()
  }
  return { ann, bob, cy, clock, meet, rejoin: () => meet(ann, bob, cy) }
}

/** A team that has these pages. A title is its page's id, and `A/B` is inside `A`. */
export async function teamWith(pages: Record<string, string>) {
  const devices = await team()
  for (const [path, text] of Object.entries(pages)) {
    const [id, parent] = path.split('/').reverse()
    await devices.ann.create(id, { id, parent, text })
  }
  await devices.rejoin()
  return devices
}

/** As in `Welcome, A(B, C)`. */
export async function outline(wiki) {
  const show = (pages) => pages.map((p) => p.title + (p.children.length ? `(${show(p.children)})` : '')).join(', ')
  return show((await wiki.current()).top)
}

export const textOf = async (wiki, id) => (await wiki.body(id)).value

/** Replaces `old` as a person does: it is selected, and then each keystroke is a version. */
export async function retype(wiki, id, old, typed) {
  const body = await wiki.body(id)
  if (!body.value.includes(old)) throw new Error(`"${old}" is not in "${body.value}".`)
  const at = [...body.value.slice(0, body.value.indexOf(old))].length
  const [first = '', ...rest] = typed
  body.change([at, { d: [...old].length }, first])
  for (const [index, key] of rest.entries()) body.change([at + index + 1, key])
}

/** Each card with its base, each author's side and the merged text, as far as they are marked. */
export async function inbox(wiki) {
  const marked = (excerpts) => excerpts?.map(({ text }) => text).join(' | ')
  const entries = entriesOf(await wiki.current(), await wiki.replica.conflicts())
  return Promise.all(
    entries.map(async (entry) => {
      const card = await compare(wiki, entry)
      return {
        ...card,
        ...Object.fromEntries(card.sides.map((side) => [side.author, marked(side.excerpts)])),
        base: marked(card.base),
        now: marked(card.merged?.excerpts),
        use: (author) => resolve(wiki, entry, card.sides.find((side) => side.author === author)?.key ?? author),
      }
    }),
  )
}
