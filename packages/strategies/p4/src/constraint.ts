// What an application writes: constraints, and the handlers that repair in place of dropping.

import type { Actions, Transaction } from '@rejoin/actions'
import type { Json } from '@rejoin/core'

/** What a check may read. Like an action, a check must depend on this and its arguments alone. */
export type View = Pick<Transaction, 'get' | 'has' | 'scan'>

/**
 * `'regular'` always holds: a rejoin drops requests to keep it. `'relaxed'` may break in a rejoin, which is then a
 * `'violation'`. `'critical'` is never at risk: only a submitted request may touch it.
 */
export type Level = 'regular' | 'relaxed' | 'critical'

/** A constraint has at most one of these. Saying so lets TypeScript infer the parameters of its `check`. */
type Scoped<Scope> = Scope & { readonly [Other in Exclude<'each' | 'pre' | 'post', keyof Scope>]?: undefined } & {
  readonly level?: Level
}

/** Holds in every state. */
export type Invariant = Scoped<{ check(view: View): boolean }>

/** Holds in every state, for each key that starts with `each`. */
export type Family = Scoped<{ readonly each: string; check(view: View, key: string): boolean }>

type ArgsOf<One> = (One extends { readonly run: infer Run } ? Run : One) extends (tx: never, args: infer Args) => void
  ? Args
  : never

/** Holds just before (`pre`) or just after (`post`) each call of the named action. */
export type Condition<A extends Actions = Actions> = {
  [Name in keyof A & string]:
    | Scoped<{ readonly pre: Name; check(view: View, args: ArgsOf<A[Name]>): boolean }>
    | Scoped<{ readonly post: Name; check(view: View, args: ArgsOf<A[Name]>): boolean }>
}[keyof A & string]

export type Constraint<A extends Actions = Actions> = Invariant | Family | Condition<A>
export type Constraints<A extends Actions = Actions> = Readonly<Record<string, Constraint<A>>>

/** A request has set a key without reading it, and without having seen an earlier write to it. */
export interface Overwrite {
  readonly key: string
  /** The value that the later request's author had last written, or else the one from before the partition. */
  readonly base: Json | undefined
  readonly earlier: Json | undefined
  readonly later: Json | undefined
}

/** A request has just broken a regular constraint. */
export interface Trouble {
  readonly constraint: string
  /** The key of a family's member, or else a key that the request wrote and the check read. */
  readonly key: string | undefined
  /** What the request ran. */
  readonly calls: readonly { readonly action: string; readonly args: unknown }[]
}

/** They run only in a rejoin, as part of the request, under the same rules as an action. */
export interface Handlers {
  /** Sets the key to a merge of both values. If it leaves the key alone, the later value stands. */
  writeWrite?(tx: Transaction, overwrite: Overwrite): void
  /** Writes what makes the constraint hold again. If it does not hold then, the request is dropped. */
  compensate?(tx: Transaction, trouble: Trouble): void
}
