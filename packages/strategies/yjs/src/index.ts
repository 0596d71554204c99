export { yjs } from './yjs'
export type { YjsChange } from './yjs-merger'
