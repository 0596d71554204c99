export type { User } from './access'
export { type Hub, startHub } from './hub'
export type { HubLimits } from './limits'
export type { HubOptions } from './options'
