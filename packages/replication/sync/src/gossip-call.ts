// One round of gossip, within its limits of time.

import { RejoinError, type Replica } from '@rejoin/core'
import type { Channel, Dial } from './channel'
import type { GossipSettings } from './gossip-options'
import type { RoundOutcome } from './partners'
import { type RoundOptions, round } from './round'

export interface Answer {
  outcome: RoundOutcome
  addresses: string[]
  latencyMs: number
}

export interface Call {
  /** Settles within `limits.roundMs`, whatever the partner, the dial or the token's function does. */
  readonly answer: Promise<Answer>
  hangUp(reason: RejoinError): void
}

export function startCall(
  replica: Replica,
  address: string,
  offer: Pick<RoundOptions, 'addresses' | 'isTradeDue'>,
  settings: GossipSettings,
): Call {
  const { clock, token, limits } = settings
  const start = clock.now()
  let channel: Channel | undefined
  let latencyMs: number | undefined
  let ending: RejoinError | undefined
  let hangUp: Call['hangUp'] = () => {}
  const cut = new Promise<never>((_, reject) => {
    hangUp = (reason) => {
      ending = reason
      reject(reason)
      channel?.close()
    }
  })
  const deadline = (limit: 'answerMs' | 'roundMs', what: string): (() => void) =>
    clock.after(limits[limit], () => {
      hangUp(new RejoinError('timed-out', `"${address}" did not ${what} within limits.${limit}, ${limits[limit]} ms.`))
    })
  const cancelAnswer = deadline('answerMs', 'answer')
  const cancelRound = deadline('roundMs', 'finish a round')

  const dial: Dial = async () => {
    if (ending) throw ending
    const opened = await settings.dial(address)()
    channel = opened
    if (ending) opened.close()
    return observed(opened, () => {
      latencyMs ??= Math.max(clock.now() - start, 0)
      cancelAnswer()
    })
  }
  const exchange = async (): Promise<Answer> => {
    const report = await round(replica, dial, { token, clock, ...offer })
    const { versions: pulled, pushed, sent, received, addresses } = report
    const ms = clock.now() - start
    return { outcome: { pulled, pushed, bytes: sent + received, ms }, addresses, latencyMs: latencyMs ?? ms }
  }
  const answer = Promise.race([exchange(), cut]).finally(() => {
    cancelAnswer()
    cancelRound()
  })
  return { answer, hangUp }
}

function observed(channel: Channel, onHeard: () => void): Channel {
  return {
    send: (message) => channel.send(message),
    close: () => channel.close(),
    listen: (onMessage, onClose) =>
      channel.listen((message) => {
        onHeard()
        onMessage(message)
      }, onClose),
  }
}
