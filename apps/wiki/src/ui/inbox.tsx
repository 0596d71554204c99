import { attempt } from '@rejoin/kit'
import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Excerpt, Side } from '../conflicts/comparison'
import { compare, type Entry, resolve } from '../conflicts/entries'
import { pageHref } from '../route'
import { useLoaded, usePauses } from './hooks'
import type { Session } from './session'

/** Each card replays history, so they come a few at a time. */
const BATCH = 10

export function Inbox({ session, entries }: { session: Session; entries: readonly Entry[] }): VNode {
  const [shown, setShown] = useState(BATCH)
  if (entries.length === 0) {
    return <p class="hint">No conflicts. When people change the same thing while apart, it is shown here.</p>
  }
  return (
    <>
      {entries.slice(0, shown).map((entry) => (
        <Card key={entry.id} session={session} entry={entry} />
      ))}
      {entries.length > shown && (
        <button type="button" onClick={() => setShown(shown + BATCH)}>
          Show more ({entries.length - shown} left)
        </button>
      )}
    </>
  )
}

function Card({ session: { wiki, device }, entry }: { session: Session; entry: Entry }): VNode | undefined {
  const pauses = usePauses(wiki, (key) => key === entry.key, 600)
  const comparison = useLoaded(() => compare(wiki, entry), [entry.id, entry.conflict?.id, pauses])
  if (!comparison) return undefined
  const { subject, pageId, reason, base, merged, lost } = comparison
  const isYours = ({ author }: Side): boolean => author === device.name
  const sides = comparison.sides.toSorted((a, b) => Number(isYours(b)) - Number(isYours(a)))
  // One's own two tabs, or two other people, are told apart by name and number.
  const isPair = sides.length === 2 && sides.filter(isYours).length === 1
  function nameOf(side: Side): string {
    if (isPair) return isYours(side) ? 'yours' : 'theirs'
    const namesakes = sides.filter(({ author }) => author === side.author)
    const name = isYours(side) ? 'yours' : `${side.author}’s`
    return namesakes.length > 1 ? `${name} (${namesakes.indexOf(side) + 1})` : name
  }
  const button = (side: Side, label: string): VNode => (
    <button
      type="button"
      onClick={({ currentTarget, detail }) => {
        // The second click of a double click would land on the next card.
        if (detail > 1) return
        // The card is about to go, and the keyboard should stay in the inbox.
        currentTarget.closest('aside')?.querySelector('button')?.focus()
        void attempt(() => resolve(wiki, entry, side.key))
      }}
    >
      {label}
    </button>
  )
  return (
    <article class="card conflict">
      <h3>
        {pageId ? <a href={pageHref(pageId)}>{wiki.catalog.get(pageId)?.title ?? 'Untitled'}</a> : 'The page tree'}
        <span class="badge">{subject}</span>
      </h3>
      <p class="hint">{reason}</p>
      <dl>
        {base && <Version kind="base" name="base" excerpts={base} />}
        {sides.map((side) => (
          <Version
            key={side.key}
            kind={isYours(side) ? 'yours' : 'theirs'}
            name={nameOf(side)}
            author={isPair && !isYours(side) ? side.author : undefined}
            excerpts={side.excerpts}
          >
            {button(side, `Use ${nameOf(side)}`)}
          </Version>
        ))}
        {merged && sides.length > 0 && (
          <Version kind="merged" name="now" excerpts={merged.excerpts}>
            {button(merged, 'Keep as is')}
          </Version>
        )}
        {lost?.map(({ author, content }) => (
          <Version key={author} kind="theirs" name="lost" author={author} excerpts={[{ text: content }]} />
        ))}
      </dl>
      {merged && sides.length === 0 && button(merged, 'Dismiss')}
    </article>
  )
}

interface VersionProps {
  kind: 'base' | 'yours' | 'theirs' | 'merged'
  name: string
  author?: string
  excerpts: readonly Excerpt[]
  children?: ComponentChildren
}

function Version({ kind, name, author, excerpts, children }: VersionProps): VNode {
  return (
    <div class={`side ${kind}`}>
      <dt>
        {name} {author && <small>{author}</small>}
      </dt>
      <dd class="excerpts">
        {excerpts.map(({ before, text, after }, index) => (
          <p key={index}>
            {before}
            <mark class={text ? undefined : 'nothing'}>{text || 'nothing'}</mark>
            {after}
          </p>
        ))}
      </dd>
      {children && <dd>{children}</dd>}
    </div>
  )
}
