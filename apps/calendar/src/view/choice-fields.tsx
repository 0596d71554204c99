import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Option } from '../bookings/choices'
import type { Room } from '../rooms/rooms'
import { addDays, daysBetween } from '../time/when'
import { nthChoice } from '../words'
import { Check, RoomOptions } from './form'
import { isDate } from './route'

export interface Availability {
  isFree: boolean
  text: string
}

export interface ChoiceFieldsProps {
  options: Option[]
  rooms: readonly Room[]
  availability: (Availability | undefined)[]
  onChange(options: Option[]): void
}

const MOST_CHOICES = 6
const DATES = { type: 'date', required: true, min: '1900-01-01', max: '2999-12-31' } as const

/** The rooms and times that would do, best first. */
export function ChoiceFields({ options, rooms, availability, onChange }: ChoiceFieldsProps): VNode {
  const isLong = options.some(({ days }) => days > 0)
  const [wantsEndDate, setWantsEndDate] = useState(isLong)
  // Someone else can lengthen the booking while its form is open.
  const hasEndDate = wantsEndDate || isLong
  const changeAll = (change: Partial<Option>): void => onChange(options.map((option) => ({ ...option, ...change })))
  function add(): void {
    const unused = rooms.find(({ id }) => options.every(({ room }) => room !== id))
    onChange([...options, { ...options[options.length - 1], room: unused?.id ?? options[0].room }])
  }
  return (
    <>
      {options.map((option, index) => {
        const name = nthChoice(index)
        const change = (part: Partial<Option>): void => onChange(options.with(index, { ...option, ...part }))
        const state = availability[index]
        return (
          <fieldset class="choice" key={index} aria-label={name}>
            <div class="choice-head">
              <strong>{options.length > 1 ? name : 'Room and time'}</strong>
              <span class={state?.isFree ? 'free' : 'taken'} aria-live="polite">
                {state?.text}
              </span>
              {index > 0 && (
                <button
                  type="button"
                  class="quiet"
                  aria-label={`Move the ${name} up`}
                  onClick={() => onChange(options.with(index, options[index - 1]).with(index - 1, option))}
                >
                  ↑
                </button>
              )}
              {options.length > 1 && (
                <button
                  type="button"
                  class="quiet"
                  aria-label={`Remove the ${name}`}
                  onClick={() => onChange(options.toSpliced(index, 1))}
                >
                  ×
                </button>
              )}
            </div>
            <OptionFields {...{ option, rooms, hasEndDate, change }} />
          </fieldset>
        )
      })}
      <div class="row spaced">
        <button type="button" disabled={options.length >= MOST_CHOICES} onClick={add}>
          Add an alternative
        </button>
        <Check checked={options[0].allDay} onChange={(allDay) => changeAll({ allDay })}>
          All day
        </Check>
        <Check
          checked={hasEndDate}
          onChange={(checked) => {
            setWantsEndDate(checked)
            changeAll({ days: checked ? 1 : 0 })
          }}
        >
          Several days
        </Check>
      </div>
    </>
  )
}

interface OptionFieldsProps {
  option: Option
  rooms: readonly Room[]
  hasEndDate: boolean
  change(part: Partial<Option>): void
}

function OptionFields({ option, rooms, hasEndDate, change }: OptionFieldsProps): VNode {
  const { room, date, days, from, to, allDay } = option
  // While a date is half typed there is no length to keep, and the field must be left as it is.
  const [typedEnd, setTypedEnd] = useState<string>()
  function changeEnd(end: string): void {
    const isWhole = isDate(end) && isDate(date)
    setTypedEnd(isWhole ? undefined : end)
    if (isWhole) change({ days: daysBetween(date, end) })
  }
  return (
    <div class="choice-fields">
      <select aria-label="Room" value={room} onChange={(event) => change({ room: event.currentTarget.value })}>
        <RoomOptions rooms={rooms} />
      </select>
      <input
        {...DATES}
        aria-label="Date"
        value={date}
        onInput={(event) => change({ date: event.currentTarget.value })}
      />
      {!allDay && (
        <input
          type="time"
          required
          aria-label="From"
          value={from}
          onInput={(event) => change({ from: event.currentTarget.value })}
        />
      )}
      {hasEndDate && (
        <input
          {...DATES}
          aria-label="End date"
          value={typedEnd ?? (isDate(date) ? addDays(date, days) : '')}
          onInput={(event) => changeEnd(event.currentTarget.value)}
        />
      )}
      {!allDay && (
        <input
          type="time"
          required
          aria-label="To"
          value={to}
          onInput={(event) => change({ to: event.currentTarget.value })}
        />
      )}
    </div>
  )
}
