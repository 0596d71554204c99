import type { VNode } from 'preact'
import { useId, useRef } from 'preact/hooks'
import type { Page } from '../model/catalog'
import { askForPage, askToDelete, askWhereTo } from './prompts'
import type { Session } from './session'
import { downloadPage, downloadSubtree } from './transfer'

export function PageMenu({ session, page }: { session: Session; page: Page }): VNode {
  const id = useId()
  const menu = useRef<HTMLDivElement>(null)
  const actions: Record<string, (() => unknown) | false> = {
    'New page inside': () => askForPage(session, page),
    Rename: () => document.querySelector<HTMLInputElement>('.title input')?.select(),
    Move: () => askWhereTo(session, page),
    'Export as Markdown': () => downloadPage(session.wiki, page),
    'Export with the pages inside': page.children.length > 0 && (() => downloadSubtree(session.wiki, page)),
    Delete: () => askToDelete(session, page),
  }
  function placeBelow(button: HTMLElement): void {
    const { bottom, right } = button.getBoundingClientRect()
    menu.current?.style.setProperty('inset', `${bottom + 4}px ${innerWidth - right}px auto auto`)
  }
  return (
    <>
      <button
        type="button"
        aria-label="Page menu"
        popovertarget={id}
        onClick={(event) => placeBelow(event.currentTarget)}
      >
        •••
      </button>
      <div id={id} class="menu" popover="auto" ref={menu}>
        {Object.entries(actions).map(
          ([label, act]) =>
            act && (
              <button
                type="button"
                key={label}
                class={label === 'Delete' ? 'quiet danger' : 'quiet'}
                onClick={() => {
                  menu.current?.hidePopover()
                  act()
                }}
              >
                {label}
              </button>
            ),
        )}
      </div>
    </>
  )
}
