import { createHash, timingSafeEqual } from 'node:crypto'
import { existsSync, rmSync, statSync } from 'node:fs'
import { type Hub, type HubOptions, startHub } from '@rejoin/hub'
import { gossip } from '@rejoin/sync'
import { AUTHORITY_OPTIONS, authorityFor } from '../authority'
import { type Call, type Command, JSON_OPTION } from '../call'
import { CONFIG_OPTIONS, configFor } from '../config'
import { CommandError, Exit, isRejoinError, usage } from '../failure'
import { locate } from '../location'
import { establish } from '../stores'
import { hasTokenOption, TOKEN_OPTIONS, tokenFor } from '../token'

const DEFAULT_PORT = 8080
const SIGNALS = ['SIGINT', 'SIGTERM'] as const

export const hub: Command = {
  name: 'hub',
  operands: ['<store>'],
  summary: 'Serves a store over WebSockets, until SIGINT or SIGTERM',
  details: `Creates the store if it is missing, and prints its URL when ready. It commits and prunes only
the collections that it has strategies for, and stores and forwards any other.
With a token, it admits only clients that have it. The config may export startHub's hooks and options.`,
  options: {
    store: { takes: '<store>', about: 'Another way to give the store: a file, or a postgres:// URL' },
    port: { takes: '<port>', about: `0 for any free one. Default: ${DEFAULT_PORT}` },
    host: { takes: '<address>', about: 'Beyond loopback needs a token or `authenticate`. Default: 127.0.0.1' },
    'allow-anonymous': { about: 'Lets everybody who can reach the hub read and write everything' },
    origin: { takes: '<origin>', repeats: true, about: 'A site whose pages may connect, such as https://app.example' },
    name: { takes: '<name>', about: "The name of the hub's replica. Default: hub" },
    peer: {
      takes: '<url>',
      repeats: true,
      about: "Another hub to gossip with, by REJOIN_PEER_TOKEN or else this hub's token",
    },
    ...AUTHORITY_OPTIONS,
    ...TOKEN_OPTIONS,
    ...CONFIG_OPTIONS,
    ...JSON_OPTION,
  },

  async run(call, output) {
    const running = await start(call, await optionsFor(call))
    running.replica.on('warning', (warning) => output.warn(warning))
    const stopping = nextSignal()
    output.result({ event: 'listening', url: running.url }, () => [`Listening on ${running.url}`])
    const signal = await stopping
    await running.close()
    output.result({ event: 'stopped', signal }, () => ['Stopped. Everything is saved.'])
    return Exit.success
  },
}

/** The call outranks the config. `startHub` checks the result, and refuses a misspelt hook. */
async function optionsFor(call: Call): Promise<HubOptions> {
  const { collections, rest } = await configFor(call)
  const own = ['store', 'server'].find((name) => name in rest)
  if (own) throw new CommandError('bad-config', `The config must not export \`${own}\`: the command makes its own.`)
  if (rest.authenticate && hasTokenOption(call)) throw usage('Give a token or a config with `authenticate`, not both.')
  // A token's holders are trusted, so these hooks would never be asked.
  if ((rest.mayRead || rest.mayWrite) && !rest.authenticate) {
    throw new CommandError(
      'bad-config',
      '`mayRead` and `mayWrite` need `authenticate`, as a token tells no users apart.',
    )
  }
  const token = rest.authenticate ? undefined : tokenFor(call)
  if (token !== undefined && call.has('allow-anonymous')) {
    throw usage('--allow-anonymous admits everybody, so leave out the token and unset REJOIN_TOKEN.')
  }
  const chosen = Object.entries({
    port: call.count('port'),
    host: call.text('host'),
    name: call.text('name'),
    allowAnonymous: call.has('allow-anonymous') || undefined,
    origins: call.has('origin') ? call.all('origin') : undefined,
    authority: await authorityFor(call, rest.authority),
    authenticate: token && admitting(token),
  }).filter(([, value]) => value !== undefined)
  return { port: DEFAULT_PORT, ...rest, ...Object.fromEntries(chosen), collections }
}

/** Digests have one length, so the time that a comparison takes tells nothing of the token. */
function admitting(token: string): HubOptions['authenticate'] {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest()
  const wanted = digest(token)
  return (given) => (timingSafeEqual(digest(given), wanted) ? { name: 'token', trusted: true } : undefined)
}

async function start(call: Call, options: HubOptions): Promise<Hub> {
  const peers = call.all('peer')
  const stray = peers.find((url) => !/^(ws|http)s?:\/\//.test(url))
  if (stray !== undefined) throw usage(`--peer takes a hub's URL, such as wss://ohio.example, not "${stray}".`)
  const token = peers.length > 0 ? call.env.REJOIN_PEER_TOKEN?.trim() || tokenFor(call) : undefined
  const { store, path } = await locate(call.operands[0])
  const isNewFile = path !== undefined && !existsSync(path)
  let started: Hub | undefined
  try {
    started = await startHub({ ...options, store })
    // A store that cannot be written should fail now, and not at a client's first change.
    await establish(store)
    // The token is shown to these alone. Gossip ends with the hub's replica.
    if (peers.length > 0) gossip(started.server, { peers, token, limits: { learnedPeers: 0 } })
    return started
  } catch (thrown) {
    await started?.close().catch(() => {})
    if (isNewFile && statSync(path, { throwIfNoEntry: false })?.size === 0) rmSync(path)
    if (!isRejoinError(thrown) || thrown.code !== 'cannot-listen' || !thrown.message.includes('allowAnonymous'))
      throw thrown
    const remedy = 'Set REJOIN_TOKEN, give a --config with `authenticate`, or accept that with --allow-anonymous'
    throw usage(`On ${options.host} anybody could read and write everything. ${remedy}.`)
  }
}

/** A second signal finds no listener, and so ends the process at once. */
function nextSignal(): Promise<string> {
  return new Promise((resolve) => {
    const onSignal = (signal: string): void => {
      for (const name of SIGNALS) process.off(name, onSignal)
      resolve(signal)
    }
    for (const name of SIGNALS) process.on(name, onSignal)
  })
}
