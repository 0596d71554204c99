import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import type { Extension } from '@codemirror/state'
import { EditorView, keymap } from '@codemirror/view'

/** The bare editor, in about the room that the wiki gives its own. */
export function showEditor(doc: string, ...extensions: Extension[]): void {
  const box = EditorView.theme({ '&': { height: '640px', width: '640px' } })
  const basics = [history(), keymap.of([...defaultKeymap, ...historyKeymap]), EditorView.lineWrapping, box]
  new EditorView({ parent: document.body, doc, extensions: [basics, extensions] })
}

export async function fetchText(): Promise<string> {
  return (await fetch('/text.md')).text()
}
