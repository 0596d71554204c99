import { evict, type Member, members } from '@rejoin/commit'
import { type Command, JSON_OPTION } from '../call'
import { Exit, usage } from '../failure'
import { locate } from '../location'
import { storeToRead, storeToWrite, withReplica } from '../stores'

export const membersCommand: Command = {
  name: 'members',
  operands: ['<store>'],
  summary: 'Lists the replicas that pruning waits for, and evicts them',
  details: 'It needs no strategies. A hub that has the store open heeds an eviction when it next prunes.',
  options: {
    evict: { takes: '<name>', repeats: true, about: 'Stops waiting for this member, until it syncs again' },
    'for-good': { about: 'With --evict: it will not come back, so documents that it shows may be forgotten' },
    ...JSON_OPTION,
  },

  async run(call, output) {
    if (call.has('for-good') && !call.has('evict')) throw usage('--for-good needs --evict <name>.')
    const location = await locate(call.operands[0])
    const readable = await storeToRead(location)
    const store = call.has('evict') ? storeToWrite(location) : readable
    const listed = await withReplica({ store }, output, async (replica) => {
      const names = new Set((await members(replica)).map(({ name }) => name))
      const unknown = call.all('evict').find((name) => !names.has(name))
      if (unknown !== undefined) throw usage(`"${location.name}" has no member "${unknown}".`)
      for (const name of call.all('evict')) await evict(replica, name, { forGood: call.has('for-good') })
      return members(replica)
    })
    output.result({ members: listed }, () => (listed.length > 0 ? listed.map(describe) : ['No members.']))
    return Exit.success
  },
}

function describe({ name, state, lastSeen, isCurrent }: Member): string {
  const standing = state === 'present' ? (isCurrent ? 'current' : 'behind') : state
  return `${standing.padEnd(7)}  ${new Date(lastSeen).toJSON()?.replace(/\.\d+/, '')}  ${name}`
}
