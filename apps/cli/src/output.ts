// All that a command prints passes through here, so that no user's text can steer the terminal.

import { printable, type Terminal } from '@rejoin/terminal'
import type { Failure } from './failure'
import { withoutPasswords } from './passwords'

/** Line separators, and the marks that reverse the text after them. */
const REORDERING = /[\u2028\u2029\u202a-\u202e\u2066-\u2069]/g
const LONGEST_OPERATION = 200

export class Output {
  constructor(
    readonly terminal: Terminal,
    readonly isJson: boolean,
    private readonly args: readonly string[],
  ) {}

  /** One line of JSON for a program, or else `lines` for a person. */
  result(json: object, lines: () => readonly string[]): void {
    this.terminal.out.write(joined(this.isJson ? [jsonOf(json)] : lines()))
  }

  warn({ code, message }: Failure): void {
    const line = this.isJson ? jsonOf({ warning: { code, message } }) : `rejoin: warning: ${message}`
    this.terminal.errors.write(joined([line]))
  }

  fail({ code, message }: Failure, ...advice: string[]): void {
    const error = { code, message: withoutPasswords(message, this.args) }
    if (this.isJson) this.terminal.out.write(joined([jsonOf({ error })]))
    else this.terminal.errors.write(joined([`rejoin: ${error.message}`, ...advice]))
  }
}

/** An operation on one line, cut if it is long. */
export function brief(op: unknown): string {
  const json = jsonOf(op)
  return json.length > LONGEST_OPERATION ? `${json.slice(0, LONGEST_OPERATION).toWellFormed()}…` : json
}

/** The escapes are JSON's own, so a line of JSON keeps its meaning. */
function joined(lines: readonly string[]): string {
  const escaped = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16)}`
  return lines.map((line) => `${printable(line).replace(REORDERING, escaped)}\n`).join('')
}

function jsonOf(value: unknown): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, key, converted: unknown) {
    // A Buffer has been through its `toJSON` by now.
    const own = this[key]
    return own instanceof Uint8Array ? { $bytes: Buffer.from(own).toString('base64') } : converted
  })
}
