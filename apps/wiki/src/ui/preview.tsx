import { attempt, useSubscription } from '@rejoin/kit'
import DOMPurify from 'dompurify'
import type { VNode } from 'preact'
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks'
import { decoded } from '../markdown/links'
import { toggleTask } from '../markdown/parser'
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
  ALLOWED_ATTR: 'alt checked class href rel src start style target title type'.split(' '),
}

/** Follows a page when typing pauses. The longer the page, the longer the pause has to be. */
export function LivePreview({ session, body }: { session: Session; body: BodyDocument }): VNode {
  const [text, setText] = useState(() => body.value)
  const pauses = usePauses(session.wiki, (key) => key === body.key, Math.min(1000, 80 + text.length / 150))
  useLayoutEffect(() => setText(body.value), [body, pauses])
  async function tick(nth: number): Promise<void> {
    // If the preview lags behind, its boxes may be other lines by now.
    if (body.value === text) await session.wiki.setText(body.key, toggleTask(text, nth))
    setText(body.value)
  }
  return <Preview session={session} pageId={body.key} text={text} onTick={(nth) => attempt(() => tick(nth))} />
}

interface PreviewProps {
  session: Session
  pageId: string
  text: string
  /** Hears which task was clicked. Without it, tasks cannot be ticked. */
  onTick?(nth: number): void
}

export function Preview({ session, pageId, text, onTick }: PreviewProps): VNode {
  const route = useSubscription(session.route).value
  const { catalog } = useSubscription(session.wiki)
  const article = useRef<HTMLElement>(null)
  const shown = useRef<string[]>([])
  const boxes = (): HTMLInputElement[] => [...(article.current?.querySelectorAll('input') ?? [])]
  const render = useMemo(() => blockRenderer(catalog, pageId), [catalog, pageId])

  useLayoutEffect(() => {
    const blocks = render(text)
    const focused = boxes().indexOf(document.activeElement as HTMLInputElement)
    redraw(article.current as HTMLElement, shown.current, blocks)
    shown.current = blocks
    if (focused >= 0) boxes()[focused]?.focus({ preventScroll: true })
    if (!onTick) for (const box of boxes()) box.disabled = true
  }, [text, render])

  useLayoutEffect(() => {
    if (route.view === 'page' && route.heading) showHeading(route.heading)
  }, [route])

  function showHeading(name: string): void {
    const headings = [...(article.current?.querySelectorAll('h1, h2, h3, h4, h5, h6') ?? [])]
    headings.find((heading) => slugOf(heading.textContent ?? '') === slugOf(name))?.scrollIntoView()
  }

  function onClick(event: MouseEvent): void {
    if (event.target instanceof HTMLInputElement) {
      // The box shows what the text says, and so changes with that.
      event.preventDefault()
      onTick?.(boxes().indexOf(event.target))
    }
    const href = (event.target as Element).closest('a')?.getAttribute('href') ?? ''
    const target = parseRoute(href)
    if (!href.startsWith('#') || event.ctrlKey || event.metaKey || event.shiftKey) return
    if (target.view === 'missing') {
      event.preventDefault()
      // The second click of a double click would make a second page.
      if (event.detail < 2) void attempt(() => session.create(target.title, pageId))
    } else if (!href.startsWith('#/')) {
      event.preventDefault()
      showHeading(decoded(href))
    } else if (href === location.hash && target.view === 'page' && target.heading) showHeading(target.heading)
  }

  // biome-ignore lint/a11y/useKeyWithClickEvents: it only hears the links and boxes inside, which keys click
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
