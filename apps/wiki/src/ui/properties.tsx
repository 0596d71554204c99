import { attempt, Dialog, useSubscription } from '@rejoin/kit'
import type { TargetedSubmitEvent, VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { Page } from '../model/catalog'
import { cleanName, showValue } from '../model/properties'
import { useSaveOnLeaving } from './hooks'
import type { Session } from './session'

const MOST_BADGES = 3

export function PropertyBadges({ page }: { page: Page }): VNode[] {
  return Object.entries(page.custom)
    .slice(0, MOST_BADGES)
    .map(([name, value]) => (
      <span key={name} class="badge property">
        {name}: {showValue(value)}
      </span>
    ))
}

export function editProperties(session: Session, id: string): void {
  session.dialog.value = <PropertiesDialog session={session} id={id} />
}

/** Each step is saved as it is made, so no stale form overwrites what others change meanwhile. */
function PropertiesDialog({ session, id }: { session: Session; id: string }): VNode {
  const wiki = useSubscription(session.wiki)
  const page = wiki.catalog.get(id) as Page
  const forms = useRef<HTMLDivElement>(null)
  const submit = (act: (form: FormData) => void) => (event: TargetedSubmitEvent<HTMLFormElement>) => {
    event.preventDefault()
    const form = event.currentTarget
    void attempt(() => {
      act(new FormData(form))
      form.reset()
      form.querySelector('input')?.focus()
    })
  }
  const names = (field: 'tags' | 'aliases', noun: string): VNode => (
    <form
      class="row"
      onSubmit={submit((form) => wiki.setNames(id, field, [...page[field], ...String(form.get('names')).split(',')]))}
    >
      <input name="names" required aria-label={`New ${noun}`} placeholder={`New ${noun}`} autocomplete="off" />
      <button type="submit">Add {noun}</button>
      {page[field].map((name) => (
        <button
          type="button"
          key={name}
          class="badge"
          aria-label={`Remove the ${noun} ${name}`}
          onClick={() => attempt(() => wiki.setNames(id, field, page[field].toSpliced(page[field].indexOf(name), 1)))}
        >
          {name} ×
        </button>
      ))}
    </form>
  )
  function addCustom(form: FormData): void {
    const name = cleanName(String(form.get('name')))
    if (Object.hasOwn(page.custom, name)) throw new Error(`The page has “${name}” already. Change or remove it above.`)
    wiki.setCustom(id, name, String(form.get('value')).toWellFormed())
  }
  /** What was typed counts, also without a click on its Add. */
  function close(): void {
    for (const form of forms.current?.querySelectorAll('form') ?? []) if (form.checkValidity()) form.requestSubmit()
    session.closeDialog()
  }
  return (
    <Dialog title={`Properties of “${page.title}”`} onClose={close}>
      <div class="properties" ref={forms}>
        <h3>Tags</h3>
        {names('tags', 'tag')}
        <h3>Aliases</h3>
        <p class="hint">Links may use these names too. Former titles are among them.</p>
        {names('aliases', 'alias')}
        <h3>Your own</h3>
        {Object.entries(page.custom).map(([name, value]) => (
          <CustomProperty
            key={name}
            name={name}
            value={value}
            onSet={(next) => attempt(() => wiki.setCustom(id, name, next))}
          />
        ))}
        <form class="custom" onSubmit={submit(addCustom)}>
          <input name="name" required aria-label="Name of a new property" placeholder="Name" autocomplete="off" />
          <input name="value" aria-label="Its value" placeholder="Value" autocomplete="off" />
          <button type="submit">Add</button>
        </form>
      </div>
    </Dialog>
  )
}

function CustomProperty(props: { name: string; value: unknown; onSet(value: string | undefined): void }): VNode {
  const { name, value, onSet } = props
  const [draft, setDraft] = useState<string>()
  // A field would flatten a list, a map or several lines.
  const isEditable = typeof value === 'string' && !value.includes('\n')
  function save(text: string): void {
    onSet(text.toWellFormed())
    setDraft(undefined)
  }
  useSaveOnLeaving(draft === undefined ? undefined : () => save(draft))
  return (
    <div class="custom">
      <span>{name}</span>
      <input
        aria-label={name}
        readOnly={!isEditable}
        title={isEditable ? undefined : 'This came from a file. It can be removed, but not edited here.'}
        value={draft ?? showValue(value)}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => save(event.currentTarget.value)}
      />
      <button type="button" class="quiet" aria-label={`Remove ${name}`} onClick={() => onSet(undefined)}>
        ×
      </button>
    </div>
  )
}
