import { attempt, notify } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import { difference } from '../history/difference'
import { headsAt, layOut, type Row } from '../history/graph'
import { valueAt } from '../history/past'
import type { BodyDocument } from '../model/documents'
import { usePauses } from './hooks'
import { Preview } from './preview'
import type { Session } from './session'
import { VersionGraph } from './version-graph'

const MODES = { changes: 'What changed', since: 'Since then', page: 'The page then' }
type Mode = keyof typeof MODES

export function History({ session, body }: { session: Session; body: BodyDocument }): VNode {
  const pauses = usePauses(session.wiki, (key) => key === body.key)
  const rows = useMemo(() => layOut(body.history(), body.heads), [body, pauses])
  const [chosen, setChosen] = useState<string>()
  const [mode, setMode] = useState<Mode>('changes')
  const row = rows.find(({ key }) => key === chosen) ?? rows.at(0)
  if (!row) return <p class="sheet hint">Nothing has been written on this page yet.</p>
  return (
    <div class="history">
      <VersionGraph rows={rows} selected={row} onSelect={({ key }) => setChosen(key)} />
      <VersionView key={row.key} {...{ session, body, row, mode }} onMode={setMode} />
    </div>
  )
}

interface VersionProps {
  session: Session
  body: BodyDocument
  row: Row
  mode: Mode
  onMode(mode: Mode): void
}

function VersionView({ session, body, row, mode, onMode }: VersionProps): VNode {
  const total = row.versions.length
  const [picked, setPicked] = useState<number>()
  const count = Math.min(picked ?? total, total)
  const text = useMemo(() => valueAt(body, headsAt(row, count)), [row, count])
  // A merge has no change of its own, so it is compared with where its branches parted.
  const before = useMemo(() => valueAt(body, total > 0 ? row.parents : body.base()) ?? '', [row])
  const isShared = useMemo(() => row.versions.some(({ author }) => author !== row.versions[0].author), [row])
  const now = useMemo(() => body.value, [row])
  if (text === undefined) return <p class="sheet hint">This version has been pruned from the history.</p>

  const restore = async (): Promise<void> => {
    await session.wiki.setText(body.key, text)
    notify('Restored. What it replaced is still in the history.')
  }
  return (
    <section class="version" aria-label="The chosen version">
      <div class="row">
        <fieldset class="segments" aria-label="Show">
          {(Object.keys(MODES) as Mode[]).map((name) => (
            <button type="button" key={name} aria-pressed={name === mode} onClick={() => onMode(name)}>
              {MODES[name]}
            </button>
          ))}
        </fieldset>
        <button type="button" disabled={text === now} onClick={() => attempt(restore)}>
          Restore this version
        </button>
      </div>
      {total > 1 && row.versions[0].kind !== 'snapshot' && (
        <label class="scrubber hint">
          <input
            type="range"
            aria-label="Edit within this sitting"
            min={1}
            max={total}
            value={count}
            onInput={(event) => setPicked(event.currentTarget.valueAsNumber)}
          />
          Edit {count.toLocaleString()} of {total.toLocaleString()}
          {isShared && `, by ${row.versions[count - 1].author}`}
        </label>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to scroll it */}
      <div class="version-text" tabIndex={0}>
        {mode === 'page' && <Preview session={session} pageId={body.key} text={text} />}
        {mode === 'changes' && <Difference before={before} after={text} same="The text did not change." />}
        {mode === 'since' && <Difference before={text} after={now} same="The page has this text now." />}
      </div>
    </section>
  )
}

function Difference({ before, after, same }: { before: string; after: string; same: string }): VNode {
  const pieces = useMemo(() => difference(before, after), [before, after])
  if (pieces.length === 0) return <p class="hint">{same}</p>
  return (
    <pre class="difference">
      {pieces.map(({ kind, text }, index) => {
        const Tag = kind === 'added' ? 'ins' : kind === 'removed' ? 'del' : 'span'
        return (
          <Tag key={index} class={kind}>
            {text}
          </Tag>
        )
      })}
    </pre>
  )
}
