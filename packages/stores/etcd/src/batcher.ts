// Sends the operations of one turn of the event loop in as few transactions as etcd's limits allow, all at once.

import type { IRequestOp, IResponseOp } from 'etcd3'
import type { Cluster } from './cluster'

/** etcd allows 128, and counts a nested transaction's operations on top of its parent's. */
const MOST_OPERATIONS = 100
/** etcd allows 1.5 MiB. The rest is for keys: up to eight for each operation, of under 450 bytes. */
const MOST_BYTES = 1024 * 1024

interface Batch {
  readonly operations: IRequestOp[]
  readonly documents: Set<string>
  bytes: number
  readonly responses: Promise<IResponseOp[]>
}

export class Batcher {
  private gathering: Batch[] = []
  private turn: Promise<void> | undefined

  /** Each transaction ends with the operations of `trailer`. */
  constructor(
    private readonly cluster: Cluster,
    private readonly trailer: readonly IRequestOp[] = [],
  ) {}

  /** `bytes` is the size of the operation's values. Operations may take effect in any order. */
  async send(document: string, operation: IRequestOp, bytes = 0): Promise<IResponseOp> {
    // One for each document: etcd refuses to write a key twice in a transaction, and compares before it writes at all.
    const hasRoom = (batch: Batch): boolean =>
      batch.operations.length < MOST_OPERATIONS && batch.bytes + bytes <= MOST_BYTES && !batch.documents.has(document)
    const batch = this.gathering.find(hasRoom) ?? this.newBatch()
    batch.documents.add(document)
    batch.bytes += bytes
    const index = batch.operations.push(operation) - 1
    return (await batch.responses)[index]
  }

  private newBatch(): Batch {
    this.turn ??= new Promise((resume) => setImmediate(resume)).then(() => {
      this.gathering = []
      this.turn = undefined
    })
    const operations: IRequestOp[] = []
    const responses = this.turn
      .then(() =>
        this.cluster.request((connection, signal) =>
          connection.txn({ success: [...operations, ...this.trailer] }, signal),
        ),
      )
      .then((response) => response.responses)
    const batch = { operations, documents: new Set<string>(), bytes: 0, responses }
    this.gathering.push(batch)
    return batch
  }
}
