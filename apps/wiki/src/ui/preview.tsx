import { attempt, useSubscription } from '@rejoin/kit'
import DOMPurify from 'dompurify'
import type { VNode } from 'preact'
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks'
import { decoded } from '../markdown/links'
import { blockRenderer } from '../markdown/render'
import type { BodyDocument } from '../model/documents'
import { parseRoute } from '../route'
import { usePauses } from './hooks'
import type { Session } from './session'

/** The renderer escapes what people type. This is the second line, and the site's policy the third. */
const ALLOWED = {
  ALLOWED_TAGS:
    'a blockquote br code em h1 h2 h3 h4 h5 h6 hr img input li ol p pre s span strong table tbody td th thead tr ul'.split(
      ' ',
    ),
  ALLOWED_ATTR: 'alt checked class disabled href rel src start style target title type'.split(' '),
}

/** Follows a page when typing pauses. The longer the page, the longer the pause has to be. */
export function LivePreview({ session, body }: { session: Session; body: BodyDocument }): VNode {
  const [text, setText] = useState(() => body.value)
  const pauses = usePauses(session.wiki, (key) => key === body.key, Math.min(1000, 80 + text.length / 150))
  useLayoutEffect(() => setText(body.value), [body, pauses])
  return <Preview session={session} pageId={body.key} text={text} />
}

export function Preview({ session, pageId, text }: { session: Session; pageId: string; text: string }): VNode {
  const { catalog } = useSubscription(session.wiki)
  const article = useRef<HTMLElement>(null)
  const shown = useRef<string[]>([])
  const render = useMemo(() => blockRenderer(catalog, pageId), [catalog, pageId])

  useLayoutEffect(() => {
    const blocks = render(text)
    redraw(article.current as HTMLElement, shown.current, blocks)
    shown.current = blocks
  }, [text, render])

  function onClick(event: MouseEvent): void {
    const href = (event.target as Element).closest('a')?.getAttribute('href') ?? ''
    const route = parseRoute(href)
    if (!href.startsWith('#') || event.ctrlKey || event.metaKey || event.shiftKey) return
    if (route.view === 'missing') {
      event.preventDefault()
      // The second click of a double click would make a second page.
      if (event.detail < 2) void attempt(() => session.create(route.title, pageId))
    } else if (!href.startsWith('#/')) {
      event.preventDefault()
      const headings = [...(article.current?.querySelectorAll('h1, h2, h3, h4, h5, h6') ?? [])]
      headings.find((heading) => slugOf(heading.textContent ?? '') === slugOf(decoded(href)))?.scrollIntoView()
    }
  }

  // biome-ignore lint/a11y/useKeyWithClickEvents: it only hears the links inside, which Enter clicks
  return <article class="markdown" ref={article} onClick={onClick} />
}

/** Replaces only the blocks between the first and the last that differ. */
function redraw(article: HTMLElement, before: readonly string[], after: readonly string[]): void {
  const shorter = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  while (head < shorter && before[head] === after[head]) head++
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  for (const stale of [...article.children].slice(head, before.length - tail)) stale.remove()
  const html = after.slice(head, after.length - tail).join('')
  const fresh = DOMPurify.sanitize(html, { ...ALLOWED, RETURN_DOM_FRAGMENT: true })
  if (fresh) article.insertBefore(fresh, article.children[head] ?? null)
}

function slugOf(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
}
