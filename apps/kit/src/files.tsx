import type { ComponentChildren, VNode } from 'preact'
import { useRef } from 'preact/hooks'
import { attempt } from './notices'

export interface FileButtonProps {
  accept: string
  multiple?: boolean
  class?: string
  /** If it throws or rejects, the message is shown. */
  onFiles(files: File[]): unknown
  children: ComponentChildren
}

export function FileButton({ accept, multiple, onFiles, children, class: className }: FileButtonProps): VNode {
  const picker = useRef<HTMLInputElement>(null)
  function take(input: HTMLInputElement): void {
    const files = [...(input.files ?? [])]
    // Otherwise choosing the same file again would be no change.
    input.value = ''
    if (files.length > 0) void attempt(() => onFiles(files))
  }
  return (
    <>
      <button type="button" class={className} onClick={() => picker.current?.click()}>
        {children}
      </button>
      <input
        type="file"
        hidden
        {...{ accept, multiple }}
        ref={picker}
        onChange={(event) => take(event.currentTarget)}
      />
    </>
  )
}

/** The browser reads the content after the click has returned. */
const KEPT_MS = 60_000

export function download(name: string, content: string | Uint8Array, type: string): void {
  const url = URL.createObjectURL(new Blob([typeof content === 'string' ? content : content.slice()], { type }))
  Object.assign(document.createElement('a'), { href: url, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(url), KEPT_MS)
}
