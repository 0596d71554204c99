import type { ComponentChildren, VNode } from 'preact'
import type { Session } from './session'
import { DrawerButton } from './sidebar'

/** The main area, where it shows something other than a page that can be edited. */
export function Sheet(props: { session: Session; title: string; children: ComponentChildren }): VNode {
  return (
    <main class="page">
      <header class="page-head">
        <DrawerButton session={props.session} />
        <h1 class="title">{props.title}</h1>
      </header>
      <div class="sheet">{props.children}</div>
    </main>
  )
}
