import { RejoinError } from '@rejoin/core'

export function readSteps(steps: unknown): number | undefined {
  if (steps === undefined || (Number.isSafeInteger(steps) && (steps as number) >= 0)) return steps as number | undefined
  throw new RejoinError('invalid-argument', '`steps` must be a whole number from 0 up.')
}
