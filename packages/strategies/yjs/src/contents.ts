// Yjs keeps a local value by reference but sends it encoded, so a Date stays one here and is {} on every peer. New
// content is therefore replaced by a copy that reads as theirs will, or else refused.

import { copyValue, equalValues, isPlainObject, RejoinError } from '@rejoin/core'
import * as Y from 'yjs'
import { type DeleteSet, isSubdocument, subdocument } from './updates'
import type { Additions } from './work'

/** Core's default limit. It also ends a cycle. */
const DEEPEST = 128

/**
 * `'lenient'` is for editor bindings, which cannot handle a refusal: a lone surrogate becomes U+FFFD, as it does on
 * peers, and numbers that Yjs can send pass.
 */
export type Rigour = 'strict' | 'lenient'

export function secureContents(
  { client, structs, first }: Additions,
  transaction: Y.Transaction,
  rigour: Rigour,
): void {
  // A binding tells by identity whether a value is still the one that it wrote.
  const kept = <Value>(value: Value, copied: Value): Value =>
    rigour === 'lenient' && equalValues(value, copied) ? value : copied
  for (let i = first; i < structs.length; i++) {
    const item = structs[i]
    if (isSubdocument(item)) throw subdocument()
    if (!(item instanceof Y.Item) || client !== transaction.doc.clientID) continue
    const { content, parentSub } = item
    if (parentSub !== null) copyValue(parentSub)
    // An undo only restores content, and may do so into a type that another has deleted since.
    if (item.deleted && !(transaction.origin instanceof Y.UndoManager)) requireLivingParent(item, transaction.deleteSet)
    if (content instanceof Y.ContentString) content.str = textOf(content.str, rigour)
    else if (content instanceof Y.ContentAny)
      content.arr = content.arr.map((value) => kept(value, copy(value, rigour, 0)))
    else if (content instanceof Y.ContentBinary)
      content.content = kept(content.content, new Uint8Array(content.content))
    else if (content instanceof Y.ContentEmbed) content.embed = kept(content.embed, asJson(content.embed, rigour))
    else if (content instanceof Y.ContentFormat) content.value = kept(content.value, asJson(content.value, rigour))
  }
}

/** Yjs drops at once what is written into a type that was deleted earlier. */
function requireLivingParent(item: Y.Item, deletions: DeleteSet): void {
  const parent = (item.parent as Y.AbstractType<unknown>)._item
  if (!parent?.deleted) return
  const { client, clock } = parent.id
  if (deletions.clients.get(client)?.some((range) => range.clock <= clock && clock < range.clock + range.len)) return
  const remedy = 'Get the type from the Y.Doc again, and edit that.'
  throw new RejoinError('invalid-operation', `The shared type that was edited has been deleted or replaced. ${remedy}`)
}

function textOf(text: string, rigour: Rigour): string {
  if (text.isWellFormed()) return text
  return rigour === 'lenient' ? text.toWellFormed() : (copyValue(text) as string)
}

function copy(value: unknown, rigour: Rigour, depth: number): unknown {
  if (depth > DEEPEST) throw refused(`a cycle, or more than ${DEEPEST} levels of nesting`, 'Refer to parts by an id.')
  if (typeof value === 'string') return textOf(value, rigour)
  if (Array.isArray(value)) return Array.from(value, (item) => copy(item, rigour, depth + 1))
  if (isPlainObject(value)) {
    if (Object.hasOwn(value, '__proto__')) throw refused('an object with the key "__proto__"', 'Use a Y.Map.')
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [copyValue(key), copy(item, rigour, depth + 1)]),
    )
  }
  const canBeSent = value === undefined || (rigour === 'lenient' && typeof value === 'number')
  return canBeSent ? value : copyValue(value)
}

/** Embeds and formats are sent as JSON text. */
function asJson(value: unknown, rigour: Rigour): object {
  const refuseBytes = (_: string, item: unknown): unknown => {
    if (item instanceof Uint8Array) throw refused('bytes in an embed or a format', 'Put them in a Y.Map.')
    return item
  }
  return JSON.parse(JSON.stringify(copy(value, rigour, 0), refuseBytes) ?? 'null')
}

function refused(what: string, remedy: string): RejoinError {
  return new RejoinError('invalid-value', `A Y.Doc cannot hold ${what}. ${remedy}`)
}
