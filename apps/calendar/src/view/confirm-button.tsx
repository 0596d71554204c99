import { attempt } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'

export interface ConfirmButtonProps {
  /** What it says once it has been pressed. */
  question: string
  /** For a screen reader, if the text alone does not tell it from others. */
  label?: string
  isQuiet?: boolean
  onConfirm(): void
  children: string
}

/** For what may be past undoing, as someone else can take a room or money the moment that it is free. */
export function ConfirmButton({ question, label, isQuiet, onConfirm, children }: ConfirmButtonProps): VNode {
  const [isAsking, setAsking] = useState(false)
  function press({ detail }: MouseEvent): void {
    if (!isAsking) setAsking(true)
    // The second click of a double click is no answer.
    else if (detail < 2) void attempt(onConfirm)
  }
  return (
    <button
      type="button"
      class={isQuiet ? 'quiet danger' : 'danger'}
      aria-label={isAsking ? undefined : label}
      aria-live="polite"
      onClick={press}
      onBlur={() => setAsking(false)}
    >
      {isAsking ? question : children}
    </button>
  )
}
