import { attempt } from '@rejoin/kit'
import type { TargetedDragEvent, VNode } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { lineageOf, type Page } from '../model/catalog'
import { type Position, placeAfterStep, placeAt, type Step } from '../model/places'
import type { Place } from '../model/tree'
import { pageHref } from '../route'
import type { Session } from './session'

const STEPS: Record<string, Step> = { ArrowUp: 'up', ArrowDown: 'down', ArrowLeft: 'out', ArrowRight: 'in' }

/** The page tree. Arrows walk it, and with Shift they move a page, as dragging does. */
export function Outline({
  session: { wiki, device },
  current,
}: {
  session: Session
  current: Page | undefined
}): VNode {
  const { catalog } = wiki
  const [folded, setFolded] = useState<ReadonlySet<string>>(() => new Set(JSON.parse(device.recall('folded') ?? '[]')))
  const [focused, setFocused] = useState<string>()
  const [drop, setDrop] = useState<{ id: string; position: Position }>()
  const dragged = useRef<string | undefined>(undefined)
  const list = useRef<HTMLDivElement>(null)
  const moved = useRef<string | undefined>(undefined)

  const shownOf = (page: Page): Page[] => [page, ...(folded.has(page.id) ? [] : page.children.flatMap(shownOf))]
  const rows = catalog.top.flatMap(shownOf)
  const tabStop = rows.find(({ id }) => id === focused) ?? rows.find((page) => page === current) ?? rows[0]
  const focus = (id: string | undefined): void =>
    list.current?.querySelectorAll('a')[rows.findIndex((page) => page.id === id)]?.focus()
  const unfold = (pages: Page[]): void =>
    setFolded(new Set([...folded].filter((id) => !pages.some((p) => p.id === id))))
  const toggle = (page: Page): void => (folded.has(page.id) ? unfold([page]) : setFolded(new Set([...folded, page.id])))

  useLayoutEffect(() => unfold(lineageOf(current?.parent)), [current?.id, current?.parent?.id])
  useLayoutEffect(() => device.remember('folded', JSON.stringify([...folded])), [folded])
  // An element that is put elsewhere in the list loses the focus.
  useLayoutEffect(() => {
    focus(moved.current)
    moved.current = undefined
  })

  function move(id: string, place: Place | undefined): void {
    if (!place) return
    moved.current = id
    unfold(lineageOf(catalog.get(place.parent ?? '')))
    void attempt(() => wiki.move(id, place))
  }

  function onKeyDown(event: KeyboardEvent, page: Page, index: number): void {
    const { key, shiftKey } = event
    const isOpen = page.children.length > 0 && !folded.has(page.id)
    if (event.altKey || event.ctrlKey || event.metaKey) return
    if (shiftKey && STEPS[key]) move(page.id, placeAfterStep(wiki.tree.value, catalog, page, STEPS[key]))
    else if (key === 'ArrowDown' || (key === 'ArrowRight' && isOpen)) focus(rows[index + 1]?.id)
    else if (key === 'ArrowUp') focus(rows[index - 1]?.id)
    else if (key === 'ArrowRight') unfold([page])
    else if (key === 'ArrowLeft' && isOpen) toggle(page)
    else if (key === 'ArrowLeft') focus(page.parent?.id)
    else if (key === 'Home' || key === 'End') focus(rows.at(key === 'Home' ? 0 : -1)?.id)
    else return
    event.preventDefault()
  }

  /** Where a drop would put the dragged page, unless that is inside itself. */
  function aim(event: TargetedDragEvent<HTMLElement>, page: Page): Position | undefined {
    if (dragged.current === undefined || lineageOf(page).some(({ id }) => id === dragged.current)) return undefined
    event.preventDefault()
    const { top, height } = event.currentTarget.getBoundingClientRect()
    const part = (event.clientY - top) / height
    const isOpen = page.children.length > 0 && !folded.has(page.id)
    return part < 0.28 ? 'before' : part > 0.72 && !isOpen ? 'after' : 'inside'
  }

  return (
    <div
      class="outline"
      role="tree"
      aria-label="Page tree"
      aria-description="Shift and an arrow move a page."
      ref={list}
    >
      {rows.map((page, index) => (
        <div key={page.id} class="node" role="none" style={{ '--depth': lineageOf(page).length - 1 }}>
          {page.children.length > 0 && (
            <button
              type="button"
              class={folded.has(page.id) ? 'fold folded' : 'fold'}
              tabIndex={-1}
              aria-hidden="true"
              onClick={() => toggle(page)}
            />
          )}
          <a
            role="treeitem"
            href={pageHref(page.id)}
            title={page.title}
            tabIndex={page === tabStop ? 0 : -1}
            aria-level={lineageOf(page).length}
            aria-selected={page === current}
            aria-expanded={page.children.length > 0 ? !folded.has(page.id) : undefined}
            data-drop={drop?.id === page.id ? drop.position : undefined}
            onFocus={() => setFocused(page.id)}
            onKeyDown={(event) => onKeyDown(event, page, index)}
            onDragStart={() => {
              dragged.current = page.id
            }}
            onDragOver={(event) => {
              const position = aim(event, page)
              if (drop?.id !== page.id || drop.position !== position) setDrop(position && { id: page.id, position })
            }}
            onDragLeave={() => setDrop(undefined)}
            onDrop={(event) => {
              const position = aim(event, page)
              if (position) move(dragged.current as string, placeAt(wiki.tree.value, page.id, position))
            }}
            onDragEnd={() => {
              dragged.current = undefined
              setDrop(undefined)
            }}
          >
            {page.title}
          </a>
        </div>
      ))}
    </div>
  )
}
