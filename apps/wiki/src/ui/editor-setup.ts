// How the editor looks and what its keys do. The binding to a document is in editor.tsx.

import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { markdownKeymap, markdownLanguage } from '@codemirror/lang-markdown'
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView, keymap, placeholder } from '@codemirror/view'
import { tags } from '@lezer/highlight'
import type { Page } from '../model/catalog'
import { pageHref } from '../route'

const highlighting = HighlightStyle.define([
  { tag: [tags.heading, tags.strong], fontWeight: '700' },
  { tag: tags.emphasis, fontStyle: 'italic' },
  { tag: tags.strikethrough, textDecoration: 'line-through' },
  { tag: [tags.link, tags.url], color: 'var(--accent)' },
  { tag: tags.monospace, color: 'var(--good)' },
  { tag: [tags.processingInstruction, tags.quote, tags.contentSeparator], color: 'var(--faint)' },
])

const theme = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6' },
  // The space above is for the name on a cursor in the first line.
  '.cm-content': { padding: '1.2rem 0 2rem', caretColor: 'var(--ink)' },
  '.cm-line': { padding: '0 1rem' },
  '.cm-placeholder': { color: 'var(--faint)' },
  '.cm-tooltip': { border: '1px solid var(--line)', borderRadius: '6px', background: 'var(--panel)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0.25rem 0.6rem' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent)', color: 'var(--on-accent)' },
})

/** Tab is left alone, so that it leads out of the editor. */
export function editorSetup(pages: () => Page[]): Extension {
  return [
    markdownLanguage,
    syntaxHighlighting(highlighting),
    history(),
    autocompletion({ override: [(context) => completeLink(context, pages)], icons: false }),
    keymap.of([...markdownKeymap, ...defaultKeymap, ...historyKeymap]),
    placeholder('Write in Markdown. Type [[ to link to a page.'),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'Page text', spellcheck: 'true', autocapitalize: 'sentences' }),
    theme,
  ]
}

function completeLink(context: CompletionContext, pages: () => Page[]): CompletionResult | null {
  const typed = context.matchBefore(/\[\[[^[\]|]*/)
  if (!typed) return null
  const all = pages()
  const counts = new Map<string, number>()
  for (const { title } of all) counts.set(title, (counts.get(title) ?? 0) + 1)
  return {
    from: typed.from + 2,
    validFor: /^[^[\]|]*$/,
    options: all.map(({ id, title, parent }) => ({
      label: title,
      detail: parent && `in ${parent.title}`,
      apply(view, _completion, from, to) {
        // A title that brackets cannot hold, or that several pages have, is linked by the page's address.
        const isPlain = !/[[\]|]/.test(title) && counts.get(title) === 1
        const insert = isPlain ? `[[${title}]]` : `[${title.replace(/[[\]|\\*_`]/g, '\\$&')}](${pageHref(id)})`
        const end = view.state.sliceDoc(to, to + 2) === ']]' ? to + 2 : to
        const changes = { from: from - 2, to: end, insert }
        view.dispatch({ changes, selection: { anchor: changes.from + insert.length }, userEvent: 'input.complete' })
      },
    })),
  }
}
