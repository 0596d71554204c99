// What an application writes: actions, and the requests that call them.

import type { Json } from '@rejoin/core'
import type { StandardSchemaV1 } from '@standard-schema/spec'

/** An action's view of the state. Values are frozen. The type parameters are the caller's word, and are not checked. */
export interface Transaction {
  get<Value = Json>(key: string): Value | undefined
  has(key: string): boolean
  set(key: string, value: Json | object): void
  delete(key: string): void
  /** Adds to a number, or to 0. Whole amounts are added without reading the key, and so commute. */
  add(key: string, amount: number): void
  /** The entries whose keys start with `prefix`, sorted by key. */
  scan<Value = Json>(prefix: string): [key: string, value: Value][]
  /** Returns `condition` if it is truthy. Otherwise the action ends, and the request tries its next alternative. */
  require<Value>(condition: Value, reason?: string): NonNullable<Value>
}

/** It runs many times, on states that may never come about. So it must depend on `tx` and `args` alone. */
export type Run<Args> = (tx: Transaction, args: Args) => void

/** An action whose arguments are validated. `run` gets the schema's output. */
export interface CheckedAction<Input, Output> {
  readonly args: StandardSchemaV1<Input, Output>
  readonly run: Run<Output>
}

export type Action = Run<never> | { readonly args: StandardSchemaV1; readonly run: Run<never> }
export type Actions = Readonly<Record<string, Action>>

/** Pairs a schema from any Standard Schema library with the function that it guards, and infers the types from it. */
export function action<Input, Output>(
  args: StandardSchemaV1<Input, Output>,
  run: Run<Output>,
): CheckedAction<Input, Output> {
  return { args, run }
}

type ArgsOf<One> = One extends { readonly args: infer Schema extends StandardSchemaV1 }
  ? StandardSchemaV1.InferInput<Schema>
  : One extends (tx: Transaction, ...rest: infer Rest) => void
    ? Rest extends []
      ? undefined
      : Rest[0]
    : never

export type Call<A extends Actions = Actions> = string extends keyof A
  ? { readonly action: string; readonly args?: unknown }
  : {
      [Name in keyof A & string]: undefined extends ArgsOf<A[Name]>
        ? { readonly action: Name; readonly args?: ArgsOf<A[Name]> }
        : { readonly action: Name; readonly args: ArgsOf<A[Name]> }
    }[keyof A & string]

/** Calls that run one after the other, all or none. */
export interface Parcel<One> {
  readonly allOf: readonly One[]
}

/** Of which one runs: the earlier the better. */
export interface Alternatives<One> {
  readonly anyOf: readonly (One | Parcel<One>)[]
}

export interface Intent {
  /** What it is worth, above 0. The default is 1. */
  readonly weight?: number
  /** If both run, these run first. */
  readonly after?: readonly string[]
  /** It runs only once these have. */
  readonly requires?: readonly string[]
}

export type Request<A extends Actions = Actions> = (Call<A> | Parcel<Call<A>> | Alternatives<Call<A>>) & Intent
