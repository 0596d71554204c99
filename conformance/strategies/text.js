import { text, type } from '@rejoin/ot-text'
import fc from 'fast-check'

/** Operations that insert, delete or replace at up to two places. */
export function textEdits(value, letter) {
  const splice = fc.record({ skip: fc.nat(5), remove: fc.nat(4), insert: fc.constantFrom(letter, `${letter}b😎`, '') })
  return fc.array(splice, { minLength: 1, maxLength: 2 }).map((splices) => {
    let rest = [...value].length
    const take = (count) => {
      const taken = Math.min(count, rest)
      rest -= taken
      return taken
    }
    return type.normalize(splices.flatMap(({ skip, remove, insert }) => [take(skip), { d: take(remove) }, insert]))
  })
}

export const textSubject = {
  name: 'text',
  strategy: text(),
  initial: 'a 🐈 sat',
  operations: textEdits,
  apply: type.apply,
  applyPatch: type.apply,
  invalid: (value) => fc.constantFrom([[...value].length + 1, 'x'], [{ d: [...value].length + 1 }]),
  transform: type.transform,
  sequence: { read: (value) => value, insert: (_, index, letter) => [index, letter] },
}
