// The messages of the protocol, and their bytes; docs/protocol.md has the layout.

import { type ByteReader, type ByteWriter, RejoinError, seal, unseal } from '@rejoin/core'

/** Where a text may be absent, as a token, a fault or a state, the empty string stands for that. */
interface Fields {
  text: string
  json: string
  texts: readonly string[]
  uint: number
  flag: boolean
  bytes: Uint8Array
  /** Bytes that may be left out, as the last field. */
  tail: Uint8Array | undefined
}

/** Each message's kind, and its fields in order. A reader skips an unknown odd kind and refuses an unknown even one. */
const LAYOUTS = {
  hello: [2, { name: 'text', token: 'text', messageBytes: 'uint', knowledge: 'bytes', card: 'tail' }],
  welcome: [
    4,
    {
      name: 'text',
      ownOnly: 'flag',
      messageBytes: 'uint',
      presenceBytes: 'uint',
      presenceRooms: 'uint',
      knowledge: 'bytes',
      card: 'tail',
    },
  ],
  batch: [6, { more: 'flag', bytes: 'bytes' }],
  ack: [8, { bytes: 'uint' }],
  ask: [10, { id: 'uint' }],
  answer: [12, { id: 'uint', versions: 'uint', refused: 'uint', fault: 'text' }],
  error: [14, { code: 'text', message: 'text' }],
  ping: [16, {}],
  pong: [18, {}],
  enter: [1, { room: 'uint', collection: 'text', key: 'text', state: 'json' }],
  leave: [3, { room: 'uint' }],
  presence: [5, { room: 'uint', id: 'uint', name: 'text', state: 'json' }],
  addresses: [7, { addresses: 'texts' }],
  request: [9, { id: 'uint', service: 'text', body: 'bytes' }],
  reply: [11, { id: 'uint', code: 'text', message: 'text', body: 'bytes' }],
} as const satisfies Record<string, readonly [number, Record<string, keyof Fields>]>

type Layouts = typeof LAYOUTS
type Body<Layout> = { readonly [Name in keyof Layout]: Fields[Layout[Name] & keyof Fields] }
export type MessageOf<Type extends keyof Layouts> = { readonly type: Type } & Body<Layouts[Type][1]>
export type Message = { [Type in keyof Layouts]: MessageOf<Type> }[keyof Layouts]
/** These two are the messages of odd kind. Nothing durable depends on them. */
export type Aside = MessageOf<'enter'> | MessageOf<'leave'> | MessageOf<'presence'> | MessageOf<'addresses'>
export type Errand = MessageOf<'request'> | MessageOf<'reply'>
export type Incoming = Message | { readonly type: 'unknown' }

interface Codec<Value> {
  write(out: ByteWriter, value: Value): void
  read(input: ByteReader): Value
}

const CODECS: { [Name in keyof Fields]: Codec<Fields[Name]> } = {
  text: { write: (out, text) => out.string(text), read: (input) => input.string() },
  json: { write: (out, text) => out.string(text), read: (input) => checkedJson(input.string()) },
  texts: { write: (out, texts) => out.strings(texts), read: (input) => input.strings() },
  // A limit may be Infinity, or a fraction.
  uint: {
    write: (out, value) => out.uint(Math.min(Math.floor(value), Number.MAX_SAFE_INTEGER)),
    read: (input) => input.uint(),
  },
  flag: { write: (out, flag) => out.byte(flag ? 1 : 0), read: (input) => input.byte() !== 0 },
  bytes: {
    write(out, bytes) {
      out.uint(bytes.length)
      out.raw(bytes)
    },
    read: (input) => input.raw(input.uint()),
  },
  tail: {
    write: (out, bytes) => bytes && CODECS.bytes.write(out, bytes),
    read: (input) => (input.remaining > 0 ? CODECS.bytes.read(input) : undefined),
  },
}

const FORMS = Object.entries(LAYOUTS).map(([type, [kind, layout]]) => ({
  type,
  kind: kind as number,
  fields: Object.entries<keyof Fields>(layout).map(([name, field]) => ({
    name,
    codec: CODECS[field] as Codec<unknown>,
  })),
}))
const BY_TYPE = Object.fromEntries(FORMS.map((form) => [form.type, form]))
const BY_KIND = new Map(FORMS.map((form) => [form.kind, form]))

export function encode(message: Message): Uint8Array {
  const { kind, fields } = BY_TYPE[message.type]
  return seal('a sync message', (out) => {
    out.uint(kind)
    for (const { name, codec } of fields) codec.write(out, (message as Record<string, unknown>)[name])
  })
}

/** Throws nothing but a `RejoinError`. Byte fields are views of the input. */
export function decode(bytes: Uint8Array): Incoming {
  return unseal('a sync message', bytes, (input) => {
    const kind = input.uint()
    const form = BY_KIND.get(kind)
    if (!form && kind % 2 === 0) {
      throw new RejoinError(
        'format-too-new',
        `A message of kind ${kind} comes from a newer Rejoin. Upgrade to read it.`,
      )
    }
    const message: Record<string, unknown> = { type: form?.type ?? 'unknown' }
    for (const { name, codec } of form?.fields ?? []) message[name] = codec.read(input)
    // A later release may add fields at the end.
    input.raw(input.remaining)
    return message as Incoming
  })
}

function checkedJson(text: string): string {
  try {
    if (text !== '') JSON.parse(text)
    return text
  } catch (cause) {
    throw new RejoinError('protocol-error', 'A presence state is not JSON. Check the sender.', { cause })
  }
}
