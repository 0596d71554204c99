import type { Command } from './call'

export const synopsis = ({ name, operands }: Command): string => ['rejoin', name, ...operands].join(' ')

export function overview(commands: readonly Command[]): string {
  return paragraphs(
    'Usage: rejoin <command> [options]',
    table(commands.map(({ name, summary }) => [name, summary])),
    'A store is a SQLite file or a postgres:// URL. `rejoin <command> --help` tells more.',
    'Exit codes: 0 success, 1 findings, 2 wrong call, 3 failure.',
  )
}

export function helpFor(command: Command): string {
  const { summary, details, options, findings } = command
  const rows = Object.entries(options).map(([name, { takes, repeats, about }]): Row => {
    return [takes ? `--${name} ${takes}` : `--${name}`, repeats ? `${about}. Repeatable.` : about]
  })
  return paragraphs(
    `Usage: ${synopsis(command)} [options]`,
    `${summary}.\n${details}`,
    table([...rows, ['-h, --help', 'Prints this']]),
    `Exit codes: 0 success, ${findings ? `1 ${findings}, ` : ''}2 wrong call, 3 failure.`,
  )
}

type Row = readonly [term: string, meaning: string]

const paragraphs = (...texts: string[]): string => `${texts.join('\n\n')}\n`

function table(rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length))
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n')
}
