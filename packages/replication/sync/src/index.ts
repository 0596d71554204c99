export type { Channel, Dial } from './channel'
export { type Caller, circleOf, type Line, type Listed, type OpenLink, type Service } from './circle'
export type { Clock } from './clock'
export { connect } from './connect'
export { type Gossip, gossip } from './gossip'
export type { GossipLimits, GossipOptions } from './gossip-options'
export type { ConnectOptions, Link, LinkStatus } from './link'
export { clockFrom, requireOptions } from './options'
export {
  type BanditOptions,
  bandit,
  type DistanceOptions,
  distanceBiased,
  oldestFirst,
  type Partner,
  type PartnerPolicy,
  type RoundOutcome,
  randomPartner,
} from './partners'
export type { Presence, PresentPeer } from './presence'
export type { SyncReport } from './round'
export { type Server, serve } from './server'
export type { Admit, Grant, Observer, ServeOptions, ServerLimits } from './server-options'
export { sessionToken, type WaitOptions, waitForSession } from './session-token'
export { type SyncOptions, sync } from './sync'
