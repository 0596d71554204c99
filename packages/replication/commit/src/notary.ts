// The key by which the authorities of one log know their decisions, and what is made with it.

import { hmac } from '@noble/hashes/hmac.js'
import { sha256 } from '@noble/hashes/sha2.js'
import type { Hooks, Notary } from '@rejoin/core'
import { agreedOn } from './agreed'
import type { CommitLog } from './commit-log'

const MEMO = 'authority secret'
const SEAL_BYTES = 16
/** Of a writer id's 12 digits. The others are a tag of these. */
const RANDOM_DIGITS = 8

const encoder = new TextEncoder()

export class KeyedNotary implements Notary {
  private keyed: ReturnType<typeof hmac.create>

  constructor(key: Uint8Array) {
    this.keyed = hmac.create(sha256, key)
  }

  rekey(key: Uint8Array): void {
    this.keyed = hmac.create(sha256, key)
  }

  mint(random: string): string {
    const start = random.slice(0, RANDOM_DIGITS)
    const tag = btoa(String.fromCharCode(...this.seal(encoder.encode(start)).subarray(0, 3)))
    return start + tag.replaceAll('+', '-').replaceAll('/', '_')
  }

  owns(writer: string): boolean {
    return this.mint(writer) === writer
  }

  seal(bytes: Uint8Array): Uint8Array {
    return this.keyed.clone().update(bytes).digest().slice(0, SEAL_BYTES)
  }
}

export function keyFrom(secret: string): Uint8Array {
  return sha256(encoder.encode(secret))
}

/** The key that the log has. If it has none, it gets `offered`, or a new one. */
export function keyIn(log: CommitLog, offered?: Uint8Array): Promise<Uint8Array> {
  return agreedOn(log, 'secret', offered)
}

/** With a copy in its store, an authority can start while its log is out of reach. */
export function keepKey(hooks: Hooks, key: Uint8Array): void {
  hooks.remember(MEMO, key)
}

export function keptKey(hooks: Hooks): Promise<Uint8Array | undefined> {
  return hooks.recall(MEMO)
}
