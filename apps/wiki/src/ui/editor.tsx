import { Compartment } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { bind, cursors } from '@rejoin/codemirror'
import { messageOf, notify, useDevice, useSubscription } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks'
import type { BodyDocument } from '../model/documents'
import { editorSetup } from './editor-setup'
import type { Session } from './session'

const peers = new Compartment()

interface EditorProps {
  session: Session
  body: BodyDocument
  /** How far down it is, from 0 to 1. */
  onScroll(share: number): void
}

export function Editor({ session, body, onScroll }: EditorProps): VNode {
  const home = useRef<HTMLDivElement>(null)
  const editor = useRef<EditorView | undefined>(undefined)
  const { link } = useDevice(session.device)
  const focusWanted = useSubscription(session.focusWanted).value

  useLayoutEffect(() => {
    const view = new EditorView({
      parent: home.current as HTMLElement,
      doc: body.value,
      extensions: [
        bind(body),
        peers.of([]),
        editorSetup(() => session.wiki.catalog.pages),
        EditorView.exceptionSink.of((error) => notify(messageOf(error), 'problem')),
      ],
    })
    const { scrollDOM } = view
    scrollDOM.onscroll = () => onScroll(scrollDOM.scrollTop / (scrollDOM.scrollHeight - scrollDOM.clientHeight || 1))
    editor.current = view
    return () => view.destroy()
  }, [body])

  // The offline switch ends one link, and later makes another.
  useLayoutEffect(() => {
    const presence = link?.presence(body.collection, body.key)
    editor.current?.dispatch({ effects: peers.reconfigure(cursors(presence)) })
    return () => presence?.leave()
  }, [body, link])

  useEffect(() => {
    if (focusWanted !== body.key) return
    session.focusWanted.value = undefined
    editor.current?.focus()
  }, [body, focusWanted])

  return <div class="editor" ref={home} />
}
