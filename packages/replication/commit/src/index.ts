export type { CommitLog, LogChanges, LogEntry } from './commit-log'
