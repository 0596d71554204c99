// Writers type as fast as a server lets them.

import { setImmediate } from 'node:timers/promises'
import { timeOf } from '../measure'
import { seeded } from '../random'
import type { Client, Contender, Member, Text } from './contender'
import { endsInTime, grownTo, requireAgreement } from './letters'

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'

export interface Typing {
  writers: number
  editsEach: number
  /** With a text of its own, each writer also follows that of the next. */
  texts: 'own' | 'shared'
  /** A writer makes its next edit once the last is acknowledged, or in the next turn of the event loop. */
  pace: 'waiting' | 'free'
}

/** Writers who are connected, and have yet to type. */
export interface Typists {
  /** The time until every edit is acknowledged, and every follower has it. */
  type(): Promise<number>
  /** Checks all copies, the server's too, and disconnects. */
  finish(): Promise<void>
}

/** `label` keeps the rooms of one run apart from those of others on the same server. */
export async function gather(contender: Contender, url: string, typing: Typing, label: string): Promise<Typists> {
  const { writers, editsEach, texts, pace } = typing
  const roomOf = (writer: number): string => (texts === 'own' ? `${label}-${writer % writers}` : label)
  const letterOf = (writer: number): string => LETTERS[writer % LETTERS.length]
  const members = Array.from(
    { length: writers },
    (_, writer): Member => ({ name: `writer-${writer}`, rooms: [...new Set([roomOf(writer), roomOf(writer + 1)])] }),
  )
  const clients: Client[] = []
  for (const member of members) clients.push(await contender.join(url, member))
  const length = texts === 'own' ? editsEach : editsEach * writers

  const write = async (text: Text, writer: number): Promise<void> => {
    const below = seeded(writer + 1)
    for (let made = 0; made < editsEach; made++) {
      text.insert(below(text.read().length + 1), letterOf(writer))
      await (pace === 'waiting' ? text.acknowledged() : setImmediate())
    }
    if (pace === 'free') await text.acknowledged()
  }
  const take = async ({ texts: [own, ...followed] }: Client, writer: number): Promise<unknown> =>
    Promise.all([write(own, writer).then(() => grownTo(own, length)), ...followed.map((text) => grownTo(text, length))])

  return {
    type: () =>
      timeOf(async () => {
        if (!(await endsInTime(Promise.all(clients.map(take))))) throw new Error('Not every edit arrived in time.')
      }),
    async finish() {
      const rooms = [...new Set(members.map((member) => member.rooms[0]))]
      const auditor = await contender.join(url, { name: 'auditor', rooms })
      for (const [at, room] of rooms.entries()) {
        const copies = clients.flatMap(({ texts }, writer) => texts.filter((_, i) => members[writer].rooms[i] === room))
        const typed = members.map((_, writer) => (roomOf(writer) === room ? letterOf(writer).repeat(editsEach) : ''))
        requireAgreement(
          [auditor.texts[at], ...copies].map((text) => text.read()),
          typed.join(''),
        )
      }
      await Promise.all([auditor, ...clients].map((client) => client.close()))
    },
  }
}
