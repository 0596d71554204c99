export type { CommitLog, LogChanges, LogEntry } from './commit-log'
export { storeLog } from './store-log'
export { type LogTable, tableLog } from './table-log'
