import { messageOf } from '@rejoin/kit'
import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Room } from '../rooms/rooms'

export interface FormProps {
  /** If it throws or rejects, the message is shown, and what was typed stays. */
  onSubmit(fields: FormData): unknown
  /** The submit button. */
  verb: string
  /** Further buttons. */
  beside?: ComponentChildren
  children: ComponentChildren
}

export function Form({ onSubmit, verb, beside, children }: FormProps): VNode {
  const [problem, setProblem] = useState<string>()
  const [isBusy, setBusy] = useState(false)
  async function submit(form: HTMLFormElement): Promise<void> {
    if (isBusy) return
    setBusy(true)
    try {
      await onSubmit(new FormData(form))
      setProblem(undefined)
    } catch (error) {
      setProblem(messageOf(error))
    }
    setBusy(false)
  }
  return (
    <form
      onInput={() => setProblem(undefined)}
      onSubmit={(event) => {
        event.preventDefault()
        void submit(event.currentTarget)
      }}
    >
      {children}
      <div class="form-end">
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        <div class="row">
          <button type="submit" class="primary" aria-disabled={isBusy}>
            {isBusy ? 'Waiting…' : verb}
          </button>
          {beside}
        </div>
      </div>
    </form>
  )
}

export function Check(props: { checked: boolean; onChange(checked: boolean): void; children: string }): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.children}
    </label>
  )
}

export function RoomOptions({ rooms }: { rooms: readonly Room[] }): VNode[] {
  return rooms.map(({ id, name }) => (
    <option key={id} value={id}>
      {name}
    </option>
  ))
}

export function StatusBadge({ isFinal }: { isFinal: boolean }): VNode {
  return <span class={isFinal ? 'badge final' : 'badge tentative'}>{isFinal ? 'Final' : 'Tentative'}</span>
}

export const textOf = (fields: FormData, name: string): string =>
  String(fields.get(name) ?? '')
    .trim()
    .toWellFormed()
