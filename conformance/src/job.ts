// What the command and its worker say to each other.

import type { CheckOptions, Progress, Report } from './check'

export interface Job extends Omit<CheckOptions, 'onProgress'> {
  /** An absolute path. */
  module: string
  wantsVectors: boolean
}

export interface Result {
  report: Report
  vectors?: string
}

export type News =
  | { kind: 'progress'; name: string; subject: number; subjects: number; progress: Progress }
  | { kind: 'result'; result: Result }
  | { kind: 'error'; message: string }
  | { kind: 'done' }
