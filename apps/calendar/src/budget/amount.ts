// A number field is no use for money: a browser drops the comma of "1,50" if its own language writes a point.

import { MOST_CENTS } from './rules'

/** Whole units, plain or in groups with one kind of separator (the Indian way too), and then the cents. */
const AMOUNT =
  /^(?<units>\d*|[1-9]\d{0,2}(?<group>[.,'’ ])(?:\d{2,3}\k<group>)*\d{3})(?:(?<point>[.,])(?<cents>\d{1,2}))?$/

/** Reads an amount with a decimal point or a decimal comma. It refuses what could be read in two ways. */
export function centsOf(typed: string): number {
  const text = typed.normalize('NFKC').trim()
  const { units, group, point, cents = '' } = AMOUNT.exec(text)?.groups ?? {}
  if (!text || units === undefined || (point && point === group)) {
    throw new Error('Write the amount in digits, with at most two decimals, such as 12.50 or 12,50.')
  }
  const digits = units.replace(/\D/g, '')
  if (/^\d+[.,]\d{3}$/.test(text)) {
    throw new Error(`“${text}” can be read in two ways. Write ${digits}, or give just two decimals.`)
  }
  const amount = Number(digits + cents.padEnd(2, '0'))
  if (amount > MOST_CENTS) throw new Error(`An amount can be ${MOST_CENTS / 100e6} million at most.`)
  return amount
}
