// The ways to read a document besides `value`, which is the latest.

import { type Document, documentHooksOf } from '@rejoin/core'
import type { Link } from '@rejoin/sync'
import type { Authority } from './authority'
import { type AskOptions, Reach } from './reach'

type Readable<Value> = Pick<Document, 'collection' | 'key'> & { readonly value: Value }

/** The value of the final versions alone, as far as this replica knows of them. It keeps its identity until it changes. */
export function committedValue<Value>(document: Readable<Value>): Value {
  return documentHooksOf(document).committedValue as Value
}

/** The committed value, with every decision that was made anywhere before the call, and one on this replica's writes. */
export async function askAuthority<Value>(
  via: Link | Authority,
  document: Readable<Value>,
  options: AskOptions = {},
): Promise<Value> {
  const reach = new Reach(via, document, 'askAuthority', options)
  try {
    await reach.inTime(reach.settle(), 'It may lack its commit log, or be within its `holdMs`.')
    return committedValue(document)
  } finally {
    reach.end()
  }
}
