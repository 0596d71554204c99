import type { Tour } from '@rejoin/kit'
import type { Wiki } from './model/wiki'

const TITLE = 'Team outing'
const TEXT = `We meet on Friday at the station.

- Bring a map
- Book lunch
`

/** Each side changes the day, which collides, and an item of its own, which merges. */
const EDITS = {
  left: (text: string) => text.replace('Friday', 'Thursday').replace('a map', 'a map and boots'),
  right: (text: string) => text.replace('Friday', 'Saturday').replace('lunch', 'lunch for six'),
}

export function tourOf(wiki: Wiki, showPage: (id: string) => void): Tour {
  const idOf = (run: string): string => `example-${run}`
  return {
    async prepare(run) {
      const catalog = await wiki.current()
      let title = TITLE
      for (let count = 2; catalog.find(title); count++) title = `${TITLE} ${count}`
      await wiki.create(title, { id: idOf(run), text: TEXT })
    },
    async show(run) {
      await wiki.current()
      showPage(idOf(run))
    },
    async edit(run, side) {
      const text = (await wiki.body(idOf(run))).value
      if (!text.includes('Friday')) throw new Error('The example changes the word “Friday”. Put it back in the page.')
      await wiki.setText(idOf(run), EDITS[side](text))
    },
  }
}
