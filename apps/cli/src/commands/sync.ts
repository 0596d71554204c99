import { existsSync } from 'node:fs'
import { RejoinError, type Replica, type ReplicaOptions } from '@rejoin/core'
import { type SyncReport, sync } from '@rejoin/sync'
import { counted } from '@rejoin/terminal'
import { type Call, type Command, JSON_OPTION } from '../call'
import { CONFIG_OPTIONS, configFor } from '../config'
import { CommandError, Exit, isRejoinError, usage } from '../failure'
import { realPath } from '../files'
import { LIMIT_OPTION, limitsFor } from '../limits'
import type { Output } from '../output'
import { DEFAULT_NAME, establish, isUrl, storeToWrite, withReplica } from '../stores'
import { hasTokenOption, TOKEN_OPTIONS, tokenFor } from '../token'

export const syncCommand: Command = {
  name: 'sync',
  operands: ['<store>', '<peer>'],
  summary: 'Syncs a store both ways with another store or a hub',
  details: `The peer is a store's file, or a URL such as ws://localhost:8080. One missing store is created.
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
    const [path, peer] = call.operands
    if (!isUrl(peer)) requireOtherStore(call)
    const token = isUrl(peer) ? tokenFor(call) : undefined
    const { collections } = await configFor(call)
    const options = { name: call.text('name') ?? DEFAULT_NAME, collections, limits: limitsFor(call) }
    const created = (isUrl(peer) ? [path] : [path, peer]).find((file) => !existsSync(file))
    const report = await withStore(path, options, output, (ours) =>
      isUrl(peer)
        ? sync(ours, peer, { token }).catch(advise)
        : withStore(peer, options, output, (theirs) => sync(ours, theirs)),
    )
    output.result({ ...report, created: created ?? null }, () => describe(report, created))
    return report.refused > 0 ? Exit.findings : Exit.success
  },
}

function requireOtherStore(call: Call): void {
  const [path, peer] = call.operands
  if (isUrl(path)) throw usage("Give the store first, and then the hub's URL.")
  if (!existsSync(peer) && /^([^/\\]+:\d+(\/|$)|(localhost|\d+(\.\d+){3})$)/.test(peer))
    throw usage(`For a hub, write ws://${peer}.`)
  if (hasTokenOption(call)) throw usage(`A token is for a hub, but "${peer}" is no URL.`)
  if (realPath(path) === realPath(peer)) throw usage(`"${path}" and "${peer}" are the same store.`)
  if (!existsSync(path) && !existsSync(peer)) {
    throw new CommandError('not-found', `There is no store "${path}", and no store "${peer}".`)
  }
}

/** A hub words its refusal for a program's author. */
function advise(cause: unknown): never {
  if (!isRejoinError(cause) || cause.code !== 'unauthorized') throw cause
  const advice = 'This command takes the token from REJOIN_TOKEN or --token-file, and the name from --name.'
  throw new RejoinError(cause.code, `${cause.message} ${advice}`, { cause })
}

function withStore(
  path: string,
  options: ReplicaOptions,
  output: Output,
  round: (replica: Replica) => Promise<SyncReport>,
): Promise<SyncReport> {
  const store = storeToWrite(path)
  return withReplica({ ...options, store }, output, async (replica) => {
    const report = await round(replica)
    if (!existsSync(path)) await establish(store)
    return report
  })
}

function describe({ sent, received, versions, refused }: SyncReport, created: string | undefined): string[] {
  return [
    ...(created === undefined ? [] : [`Created ${created}.`]),
    `Sent ${counted(sent, 'byte')} and received ${counted(received, 'byte')}, with ${counted(versions, 'new version')}.`,
    ...(refused > 0 ? [`The hub refused ${counted(refused, 'version')}. \`rejoin conflicts\` tells why.`] : []),
  ]
}
