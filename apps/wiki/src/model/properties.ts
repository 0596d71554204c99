import type { Json } from '@rejoin/core'
import type { Deletion } from './deletion'

/** Each custom property is a field of its own, so that changes to different ones do not conflict. */
export const CUSTOM = 'custom.'
/** Front matter uses these names for what is not custom. */
export const RESERVED_NAMES = ['title', 'tags', 'aliases', 'wiki-id']

export interface StoredProperties {
  title: string
  tags: string[]
  aliases: string[]
  deletions: Deletion[]
  [field: `custom.${string}`]: Json
}

export interface Properties {
  title: string
  tags: string[]
  /** Other names that links may use, such as former titles. */
  aliases: string[]
  custom: Record<string, Json>
}

/** Whatever another program may have stored, the page can be shown. */
export function readProperties(stored: Partial<StoredProperties>): Properties {
  const title = (typeof stored.title === 'string' && cleanName(stored.title)) || 'Untitled'
  const custom = Object.entries(stored).filter(([field]) => field.startsWith(CUSTOM))
  return {
    title,
    tags: cleanNames(stored.tags ?? []),
    aliases: cleanNames(stored.aliases ?? []).filter((alias) => alias !== title),
    custom: Object.fromEntries(custom.map(([field, value]) => [field.slice(CUSTOM.length), value as Json])),
  }
}

export function writeProperties({ title, tags, aliases, custom }: Properties): Partial<StoredProperties> {
  const fields = Object.entries(custom).map(([name, value]) => [CUSTOM + name, value])
  return { title, tags, aliases, ...Object.fromEntries(fields) }
}

/** One line, with single spaces. */
export function cleanName(name: string): string {
  return name
    .toWellFormed()
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
}

export function cleanNames(names: readonly unknown[]): string[] {
  const cleaned = names.flatMap((name) => (typeof name === 'string' ? [cleanName(name)] : []))
  return [...new Set(cleaned)].filter(Boolean).sort()
}

/** The `#` that people type before a tag is no part of it. Of tags that differ only in case, the first stays. */
export function cleanTags(tags: readonly string[]): string[] {
  const bare = tags.map((tag) => cleanName(tag).replace(/^[# ]+/, ''))
  return cleanNames(bare.filter((tag, index) => bare.findIndex((other) => nameKey(other) === nameKey(tag)) === index))
}

/** Equal for names that a link does not tell apart. */
export function nameKey(name: string): string {
  return cleanName(name).toLowerCase()
}

export function showValue(value: unknown): string {
  if (Array.isArray(value)) return value.map(showValue).join(', ')
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '')
}
