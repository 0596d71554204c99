import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'

const PATIENCE_MS = 60_000

/** A process whose lines, `<word> <number>`, are events. */
export class Child extends EventEmitter {
  constructor(script, args) {
    super()
    this.script = script
    this.process = spawn(process.execPath, [fileURLToPath(new URL(script, import.meta.url)), ...args])
    let complaints = ''
    this.process.stderr.on('data', (text) => {
      complaints += text
    })
    createInterface({ input: this.process.stdout }).on('line', (line) => {
      const [word, number] = line.split(' ')
      this.emit(word, Number(number))
    })
    // 'close' comes after the last line.
    this.ended = once(this.process, 'close').then(([code, signal]) => ({ code, signal, complaints }))
  }

  async next(word) {
    const died = this.ended.then((end) => Promise.reject(new Error(`${this.script} ended: ${JSON.stringify(end)}`)))
    const said = once(this, word, { signal: AbortSignal.timeout(PATIENCE_MS) })
    return (await Promise.race([said, died]))[0]
  }

  kill() {
    this.process.kill('SIGKILL')
    return this.ended
  }

  stop() {
    this.process.stdin.end()
    const timer = setTimeout(() => this.kill(), PATIENCE_MS)
    return this.ended.finally(() => clearTimeout(timer))
  }
}
