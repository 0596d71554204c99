export { Ancestry } from './ancestry'
export { ByteReader, ByteWriter } from './bytes'
export { checkStore, type StoreReport } from './check-store'
export { commitHooksOf } from './commit-hooks'
export type { Conflict, Finding } from './conflict'
export type { Docket, Members, Notary, Proposal, PruneCounts } from './docket'
export type { Document, Status, Subscriber, Version } from './document'
export { seal, unseal } from './envelope'
export { type ErrorCode, RejoinError } from './errors'
export type { Unsubscribe } from './events'
export { advanceFrontier, type Frontier, type Graph, type Index, sameFrontier } from './graph'
export { documentHooksOf } from './handle'
export type { Hooks, Peer, PeerOptions, Receipt } from './hooks'
export type { Limits } from './limits'
export { memoryStore } from './memory-store'
export { openReplica } from './open-replica'
export { invalidFinding } from './pure-merger'
export { firstWhere, type Range } from './ranges'
export type { Collections, ConflictIn, DocumentOf, Replica, ReplicaEvents, ReplicaOptions } from './replica'
export { hooksOf } from './replica-hooks'
export type { Store, StoreBatch, StoreEntry } from './store'
export type {
  Change,
  Codec,
  Folding,
  History,
  Judgement,
  Log,
  Merger,
  OpLog,
  Recorder,
  Ruling,
  Snapshot,
  Snapshots,
  Strategy,
} from './strategy'
export { baseBelow, type Run, runsBetween } from './traversal'
export { copyValue, equalValues, isPlainObject, type Json } from './values'
export type { VersionId } from './writer'
