import { existsSync } from 'node:fs'
import { RejoinError, type Replica } from '@rejoin/core'
import { type SyncReport, sync } from '@rejoin/sync'
import { counted } from '@rejoin/terminal'
import { type Call, type Command, JSON_OPTION } from '../call'
import { CONFIG_OPTIONS, configFor } from '../config'
import { CommandError, Exit, isRejoinError, usage } from '../failure'
import { realPath } from '../files'
import { LIMIT_OPTION, limitsFor } from '../limits'
import { isPostgres, isUrl, type Location, locate } from '../location'
import { DEFAULT_NAME, establish, storeToWrite, withReplica } from '../stores'
import { hasTokenOption, TOKEN_OPTIONS, tokenFor } from '../token'

export const syncCommand: Command = {
  name: 'sync',
  operands: ['<store>', '<peer>'],
  summary: 'Syncs a store both ways with another store or a hub',
  details: `The peer is a store, or a hub's URL such as ws://localhost:8080. One missing store is created.
It needs no strategies.`,
  options: {
    name: { takes: '<name>', about: "The replica's name, which a hub may hold against the token" },
    ...TOKEN_OPTIONS,
    ...CONFIG_OPTIONS,
    ...LIMIT_OPTION,
    ...JSON_OPTION,
  },
  findings: 'writes were refused',

  async run(call, output) {
    const [first, peer] = call.operands
    if (isHub(first) && !isHub(peer)) throw usage("Give the store first, and then the hub's URL.")
    const here = await locate(first)
    const there = isHub(peer) ? undefined : await otherStore(call, here)
    const token = there ? undefined : tokenFor(call)
    const { collections } = await configFor(call)
    const options = { name: call.text('name') ?? DEFAULT_NAME, collections, limits: limitsFor(call) }
    const created = await missingOf(there ? [here, there] : [here])
    const using = (location: Location, round: (replica: Replica) => Promise<SyncReport>): Promise<SyncReport> => {
      const store = storeToWrite(location)
      return withReplica({ ...options, store }, output, async (replica) => {
        const report = await round(replica)
        if (location === created) await establish(store)
        return report
      })
    }
    const report = await using(here, (ours) =>
      there ? using(there, (theirs) => sync(ours, theirs)) : sync(ours, peer, { token }).catch(advise),
    )
    output.result({ ...report, created: created?.name ?? null }, () => describe(report, created?.name))
    return report.refused > 0 ? Exit.findings : Exit.success
  },
}

const isHub = (argument: string): boolean => isUrl(argument) && !isPostgres(argument)

async function otherStore(call: Call, here: Location): Promise<Location> {
  const peer = call.operands[1]
  if (!isPostgres(peer) && !existsSync(peer) && /^([^/\\]+:\d+(\/|$)|(localhost|\d+(\.\d+){3})$)/.test(peer))
    throw usage(`For a hub, write ws://${peer}.`)
  const there = await locate(peer)
  if (hasTokenOption(call)) throw usage(`A token is for a hub, but "${there.name}" is a store.`)
  const [ours, theirs] = [here, there].map(({ path, name }) => (path === undefined ? name : realPath(path)))
  if (ours === theirs) throw usage(`"${here.name}" and "${there.name}" are the same store.`)
  return there
}

/** The one store that is to be created, if any. */
async function missingOf(locations: readonly Location[]): Promise<Location | undefined> {
  const missing: Location[] = []
  for (const location of locations) if (!(await location.exists())) missing.push(location)
  if (missing.length < 2) return missing.at(0)
  throw new CommandError('not-found', `There is no store "${missing[0].name}", and no store "${missing[1].name}".`)
}

/** A hub words its refusal for a program's author. */
function advise(cause: unknown): never {
  if (!isRejoinError(cause) || cause.code !== 'unauthorized') throw cause
  const advice = 'This command takes the token from REJOIN_TOKEN or --token-file, and the name from --name.'
  throw new RejoinError(cause.code, `${cause.message} ${advice}`, { cause })
}

function describe({ sent, received, versions, refused }: SyncReport, created: string | undefined): string[] {
  return [
    ...(created === undefined ? [] : [`Created ${created}.`]),
    `Sent ${counted(sent, 'byte')} and received ${counted(received, 'byte')}, with ${counted(versions, 'new version')}.`,
    ...(refused > 0 ? [`The hub refused ${counted(refused, 'version')}. \`rejoin conflicts\` tells why.`] : []),
  ]
}
