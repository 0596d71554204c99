import { type Extension, Facet, Prec } from '@codemirror/state'
import { EditorView, ViewPlugin } from '@codemirror/view'
import { RejoinError } from '@rejoin/core'
import { Binding, type TextDocument } from './binding'
import { lineEnds } from './line-ends'
import { wholeCharacters } from './surrogates'

const bindings = Facet.define<ViewPlugin<Binding>>()

export function bindingOf(view: EditorView): Binding | undefined {
  const [plugin] = view.state.facet(bindings)
  return (plugin && view.plugin(plugin)) ?? undefined
}

/**
 * Keeps an editor equal to a `text()` document, until the view is destroyed. Changes from elsewhere pass all filters and stay
 * out of the undo history. An edit that the document refuses is taken back, and reported to `EditorView.exceptionSink`.
 */
export function bind(document: TextDocument): Extension {
  if (typeof document?.subscribe !== 'function' || typeof document.value !== 'string') {
    throw new RejoinError(
      'invalid-argument',
      'bind() takes a text() document. Pass what `await replica.open(…)` gives.',
    )
  }
  const plugin = ViewPlugin.define((view) => new Binding(view, document))
  // The document's listeners may dispatch, which a plugin's update forbids and a listener allows.
  const settling = EditorView.updateListener.of(({ view }) => view.plugin(plugin)?.settle())
  return [bindings.of(plugin), plugin, Prec.highest(settling), lineEnds, wholeCharacters]
}
