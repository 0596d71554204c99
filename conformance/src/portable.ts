// Values as plain JSON. An object with one key that starts with "$" stands for what JSON lacks.

import { isPlainObject, RejoinError } from '@rejoin/core'
import { show } from './values'

const isTag = (key: string): boolean => key.startsWith('$')

function mapEntries(object: object, key: (key: string) => string, value: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(object).map(([name, item]) => [key(name), value(item)]))
}

export function toPortable(value: unknown): unknown {
  if (value === undefined) return { $undefined: true }
  if (Object.is(value, -0)) return { $negativeZero: true }
  if (value instanceof Uint8Array) return { $bytes: Buffer.from(value).toString('base64') }
  if (value instanceof Map) return { $map: toPortable([...value]) }
  if (value instanceof Set) return { $set: toPortable([...value]) }
  if (Array.isArray(value)) return value.map(toPortable)
  if (isPlainObject(value)) return mapEntries(value, (key) => (isTag(key) ? `$${key}` : key), toPortable)
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value
  throw new RejoinError(
    'invalid-value',
    `A vector cannot hold ${show(value)}. Give the subject a \`view\` that turns it into JSON.`,
  )
}

export function fromPortable(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(fromPortable)
  if (!isPlainObject(value)) return value
  if ('$undefined' in value) return undefined
  if ('$negativeZero' in value) return -0
  if ('$bytes' in value) return new Uint8Array(Buffer.from(value.$bytes as string, 'base64'))
  if ('$map' in value) return new Map(fromPortable(value.$map) as [unknown, unknown][])
  if ('$set' in value) return new Set(fromPortable(value.$set) as unknown[])
  return mapEntries(value, (key) => (isTag(key) ? key.slice(1) : key), fromPortable)
}
