import { lineageOf, type Page } from '../model/catalog'

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })

/** Another device's clock may give any number. */
export function timeOf(milliseconds: number): string {
  return Number.isNaN(new Date(milliseconds).getTime()) ? 'an unknown time' : TIME.format(milliseconds)
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`
}

export function pathOf(page: Page): string {
  return lineageOf(page)
    .map(({ title }) => title)
    .join(' › ')
}
