export { etcd } from './log'
export type { EtcdOptions } from './options'
