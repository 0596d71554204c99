export interface Stream {
  write(text: string): unknown
  isTTY?: boolean
}

export interface Terminal {
  out: Stream
  /** Takes progress too, so that the result can be piped. */
  errors: Stream
}

/** Text from a file must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`
}

/** Redraws one line on a terminal, and elsewhere writes a line per tenth. */
export function progressOn(stream: Stream): (share: number) => void {
  let shown = 0
  const step = stream.isTTY ? 1 : 10
  return (share) => {
    const percent = Math.floor((share * 100) / step) * step
    if (percent === shown) return
    shown = percent
    const line = `  ${'#'.repeat(percent / 5).padEnd(20, '.')} ${percent}%`
    stream.write(stream.isTTY ? `\r${line}${percent === 100 ? '\n' : ''}` : `${line}\n`)
  }
}

/** Sets the process up for a command, which the project's npm script of this name also runs. */
export function ownTerminal(script: string): Terminal {
  // A reader such as `head` may leave early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error
  })
  // The script runs in the project's folder, but a path is meant from where it was typed.
  const { npm_lifecycle_event: running, npm_package_name: project, INIT_CWD: typedIn } = process.env
  if (running === script && project === 'rejoin' && typedIn) process.chdir(typedIn)
  return { out: process.stdout, errors: process.stderr }
}
