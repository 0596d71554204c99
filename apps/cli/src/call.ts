// What a command declares, and how its arguments are read against that.

import { parseArgs } from 'node:util'
import { type Exit, usage } from './failure'
import type { Output } from './output'

export interface Option {
  /** What it takes, such as `<file>`. A switch takes nothing. */
  takes?: string
  repeats?: boolean
  about: string
}

export type Options = Readonly<Record<string, Option>>
export type Environment = Readonly<Record<string, string | undefined>>

export interface Command {
  name: string
  /** `<needed>` or `[optional]`. */
  operands: readonly string[]
  summary: string
  details: string
  options: Options
  /** What exit code 1 means, if the command ever gives it. */
  findings?: string
  run(call: Call, output: Output): Promise<Exit>
}

export class Call {
  readonly operands: string[] = []
  private readonly values = new Map<string, string[]>()

  constructor(
    command: Command,
    args: string[],
    readonly env: Environment,
  ) {
    const types = Object.entries(command.options).map(
      ([name, { takes }]) => [name, { type: takes ? 'string' : 'boolean' }] as const,
    )
    for (const token of parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.operands.push(token.value)
      else if (token.kind === 'option') this.take(command.options, token)
    }
    const { operands } = command
    // Where a command has the option `--store`, that stands for its first operand.
    this.operands.unshift(...this.all('store'))
    const missing = operands.slice(this.operands.length).filter((operand) => operand.startsWith('<'))
    if (missing.length > 0) throw usage(`Give ${missing.join(' and ')}.`)
    if (this.operands.length > operands.length) {
      const last = operands[operands.length - 1].slice(1, -1)
      throw usage(`"${this.operands[operands.length]}" is one argument too many. Give one ${last} at a time.`)
    }
  }

  has(name: string): boolean {
    return this.values.has(name)
  }

  all(name: string): string[] {
    return this.values.get(name) ?? []
  }

  text(name: string): string | undefined {
    return this.all(name).at(0)
  }

  count(name: string): number | undefined {
    const text = this.text(name)
    if (text === undefined) return undefined
    if (/^\d+$/.test(text)) return Number(text)
    throw usage(`--${name} takes a whole number, not "${text}".`)
  }

  private take(options: Options, token: { name: string; value?: string; inlineValue?: boolean }): void {
    const { name, value = '', inlineValue } = token
    if (!Object.hasOwn(options, name)) throw usage(`There is no option "${name}".`)
    const { takes, repeats } = options[name]
    if (!takes && inlineValue) throw usage(`--${name} takes no value.`)
    // Otherwise a forgotten value would swallow the next option.
    if (takes && (value === '' || (!inlineValue && value.startsWith('--')))) throw usage(`--${name} needs ${takes}.`)
    if (takes && !repeats && this.has(name)) throw usage(`Give --${name} only once.`)
    this.values.set(name, [...this.all(name), value])
  }
}

/** Splits `name=value` at the first `=`. */
export function pairIn(text: string, option: string, example: string): [string, string] {
  const at = text.indexOf('=')
  if (at > 0 && at < text.length - 1) return [text.slice(0, at), text.slice(at + 1)]
  throw usage(`${option} takes a pair such as ${example}, not "${text}".`)
}

export const JSON_OPTION: Options = { json: { about: 'Prints the result or the error as one line of JSON' } }
