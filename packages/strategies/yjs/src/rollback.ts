// Takes back a transaction before any observer has heard of it. Yjs has no such call: an undo would leave new items,
// which peers would need. This reverses what Item.integrate and Item.delete do.

import * as Y from 'yjs'
import { additionsSince, type Mark } from './work'

/** `recorded` builds a Y.Doc of the versions, which is needed only if a surrogate pair was cut. */
export function rollBack(transaction: Y.Transaction, mark: Mark, recorded: () => Y.Doc): void {
  const { doc, deleteSet } = transaction
  const isOld = ({ id }: { id: Y.ID }): boolean => id.clock < (mark.clocks.get(id.client) ?? 0)
  for (const { client, clock } of additionsSince(doc, mark)) Y.getItemCleanStart(transaction, Y.createID(client, clock))

  const kept = mark.deleted ?? Y.createDeleteSet()
  Y.iterateDeletedStructs(transaction, deleteSet, (struct) => {
    if (!(struct instanceof Y.Item) || !isOld(struct) || !struct.deleted || Y.isDeleted(kept, struct.id)) return
    struct.deleted = false
    resize(struct, struct.length)
  })
  let hasUndone = false
  for (const { client, structs, first } of additionsSince(doc, mark)) {
    for (const struct of structs.splice(first)) {
      if (!(struct instanceof Y.Item)) continue
      hasUndone ||= struct.keep
      unlink(struct)
    }
    if (structs.length === 0) doc.store.clients.delete(client)
  }
  // An undo points from a deleted item to its copy, whose clock will now be used again.
  for (const struct of hasUndone ? [...doc.store.clients.values()].flat() : []) {
    if (struct instanceof Y.Item && struct.redone && !isOld({ id: struct.redone })) struct.redone = null
  }
  mendPairs(transaction._mergeStructs.filter(isOld), recorded)

  deleteSet.clients = Y.mergeDeleteSets([kept]).clients
  transaction._mergeStructs.splice(0, Infinity, ...transaction._mergeStructs.filter(isOld))
  transaction.changed = mark.changed ?? new Map()
  transaction.afterState = new Map(mark.clocks)
  for (const subdocs of [transaction.subdocsAdded, transaction.subdocsLoaded, transaction.subdocsRemoved])
    subdocs.clear()
}

/** Yjs turns both halves of a surrogate pair into U+FFFD when it splits an item between them. */
function mendPairs(splits: readonly Y.AbstractStruct[], recorded: () => Y.Doc): void {
  let original: Y.Doc | undefined
  for (const right of splits) {
    if (!(right instanceof Y.Item && right.content instanceof Y.ContentString && right.content.str[0] === '\ufffd'))
      continue
    const left = right.left?.content
    if (!(left instanceof Y.ContentString) || !left.str.endsWith('\ufffd')) continue
    original ??= recorded()
    const whole = Y.getItem(original.store, right.id)
    const cut = right.id.clock - whole.id.clock
    if (!(whole instanceof Y.Item && whole.content instanceof Y.ContentString) || cut === 0) continue
    left.str = left.str.slice(0, -1) + whole.content.str[cut - 1]
    right.content.str = whole.content.str[cut] + right.content.str.slice(1)
  }
}

function resize(item: Y.Item, by: number): void {
  const parent = item.parent as Y.AbstractType<unknown>
  if (item.countable && item.parentSub === null) parent._length += by
  parent._searchMarker?.splice(0)
}

function unlink(item: Y.Item): void {
  const { left, right, parentSub, content } = item
  const parent = item.parent as Y.AbstractType<unknown>
  resize(item, item.deleted ? 0 : -item.length)
  if (left) left.right = right
  else if (parentSub === null) parent._start = right
  if (right) right.left = left
  else if (parentSub !== null && left) parent._map.set(parentSub, left)
  else if (parentSub !== null) parent._map.delete(parentSub)
  // Whoever still holds the type must not be able to write into it.
  if (content instanceof Y.ContentType) content.type.doc = null
}
