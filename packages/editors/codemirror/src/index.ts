export { bind } from './bind'
export { cursors } from './cursors'
