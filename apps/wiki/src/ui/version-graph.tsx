import type { VNode } from 'preact'
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks'
import { namesOf } from '../conflicts/comparison'
import type { Row } from '../history/graph'
import { counted, timeOf } from './wording'

/** In pixels. */
const ROW = 48
const LANE = 18
/** Beyond this many lanes, they move closer together. */
const MOST_LANES = 6
/** Only the rows near the visible ones are drawn. */
const DRAWN = 60
const COLOURS = ['--accent', '--good', '--warn', '--bad', '--faint']

interface GraphProps {
  rows: readonly Row[]
  selected: Row
  onSelect(row: Row): void
}

/** A list of sittings, the latest first, with the graph drawn beside it. */
export function VersionGraph({ rows, selected, onSelect }: GraphProps): VNode {
  const id = useId()
  const list = useRef<HTMLDivElement>(null)
  const [topRow, setTopRow] = useState(0)
  const index = rows.indexOf(selected)
  const first = Math.max(0, topRow - DRAWN / 4)
  const drawn = rows.slice(first, first + DRAWN)

  const lanes = rows.reduce((most, row) => Math.max(most, row.lane, ...row.lines.map(({ lane }) => lane)), 0) + 1
  const gap = LANE * Math.min(1, MOST_LANES / lanes)
  const width = (lanes - 1) * gap + 32
  const x = (lane: number): number => 16 + lane * gap
  const y = (row: number): number => (row + 0.5) * ROW
  const colour = (lane: number): string => `var(${COLOURS[lane % COLOURS.length]})`
  const bend = (from: number, to: number, top: number): string =>
    `C${x(from)} ${top + ROW / 4} ${x(to)} ${top + ROW / 4} ${x(to)} ${top + ROW / 2}`

  useLayoutEffect(() => {
    const { current: box } = list
    if (box) box.scrollTop = Math.min(index * ROW, Math.max(box.scrollTop, (index + 1) * ROW - box.clientHeight))
  }, [selected.key])

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Home: -index, End: rows.length }[event.key]
    if (step === undefined) return
    event.preventDefault()
    onSelect(rows[Math.max(0, Math.min(rows.length - 1, index + step))])
  }

  return (
    <div
      class="graph"
      role="listbox"
      aria-label="Versions"
      aria-activedescendant={`${id}-${index}`}
      tabIndex={0}
      ref={list}
      onKeyDown={onKeyDown}
      onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW))}
    >
      {drawn.map((row, offset) => (
        // biome-ignore lint/a11y: the list has the focus and takes the keys
        <div
          key={row.key}
          id={`${id}-${first + offset}`}
          role="option"
          aria-selected={row === selected}
          aria-posinset={first + offset + 1}
          aria-setsize={rows.length}
          style={{ top: `${(first + offset) * ROW}px`, height: `${ROW}px`, paddingLeft: `${width}px` }}
          onClick={() => onSelect(row)}
        >
          <Label row={row} />
        </div>
      ))}
      <svg width={width} height={rows.length * ROW} aria-hidden="true">
        {rows
          .slice(0, first + DRAWN)
          .flatMap((row, from) =>
            row.lines
              .filter((line) => line.row >= first)
              .map(({ row: to, lane }) => (
                <path
                  key={`${row.key} ${to}`}
                  stroke={colour(lane)}
                  d={`M${x(row.lane)} ${y(from)} ${bend(row.lane, lane, y(from))} V${y(to) - ROW / 2} ${bend(lane, rows[to].lane, y(to) - ROW / 2)}`}
                />
              )),
          )}
        {drawn.map((row, offset) => (
          <circle
            key={row.key}
            cx={x(row.lane)}
            cy={y(first + offset)}
            r={row === selected ? 6 : 4.5}
            stroke={colour(row.lane)}
            fill={row.versions.length > 0 ? colour(row.lane) : 'var(--page)'}
          />
        ))}
      </svg>
    </div>
  )
}

function Label({ row: { versions, parents, added, removed } }: { row: Row }): VNode {
  const last = versions.at(-1)
  const [heading, detail] = !last
    ? ['Now', `${parents.length} branches, merged`]
    : last.kind === 'snapshot'
      ? ['Earlier versions', 'Pruned to one']
      : last.time === 0
        ? ['First version', 'Imported or built in']
        : [
            namesOf(versions),
            `${timeOf(last.time)} · ${last.kind === 'resolve' ? 'resolved' : counted(versions.length, 'edit')}`,
          ]
  return (
    <>
      <strong>{heading}</strong>
      <span class="amounts">
        {added > 0 && <ins>+{added.toLocaleString()}</ins>} {removed > 0 && <del>−{removed.toLocaleString()}</del>}
      </span>
      <span class="hint">{detail}</span>
    </>
  )
}
