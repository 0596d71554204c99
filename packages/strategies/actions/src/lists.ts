/** Appends to the list under a key, which is made if there is none. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key)
  if (list) list.push(item)
  // V8 puts a literal straight into its old heap once earlier ones have lived long, and there it would keep each
  // small knot's garbage alive.
  else lists.set(key, Array.of(item))
}
