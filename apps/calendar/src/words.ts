export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`
}

/** `index` is from 0. */
export function nthChoice(index: number): string {
  return `${['first', 'second', 'third', 'fourth', 'fifth', 'sixth'][index] ?? `${index + 1}th`} choice`
}

export function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`
}
