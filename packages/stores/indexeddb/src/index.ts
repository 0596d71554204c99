export { indexeddb } from './store'
