import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { openReplica } from '@rejoin/core'
import { fields } from '@rejoin/lww'
import { sqlite } from '@rejoin/sqlite'
import Database from 'libsql'
import { onTestFinished } from 'vitest'
import { bundle } from '../../../../testing/bundle'
import { scratch } from '../../../../testing/scratch'

export const newPath = () => join(scratch({}), 'store.db')
export const entry = (key, ...bytes) => ({ key, value: Uint8Array.from(bytes) })
export const put = (store, ...entries) => store.write({ put: entries, delete: [] })
export const keysIn = async (store) => (await store.scan('', '\x7f')).map(({ key }) => key)
export const bytesOf = (path) => readFileSync(path).toString('base64')

export function storeAt(path, options?) {
  const store = sqlite(path, options)
  onTestFinished(() => store.close())
  return store
}

export async function cardAt(path, name = 'laptop') {
  const replica = await openReplica({ name, collections: { cards: fields() }, store: sqlite(path) })
  onTestFinished(() => replica.close())
  return { replica, card: await replica.open('cards', 'card') }
}

export async function saveCard(path, change) {
  const { replica, card } = await cardAt(path)
  card.change(change)
  await replica.close()
}

/** Runs SQL as another program would. */
export function execute(path, sql) {
  const database = new Database(path)
  database.exec(sql)
  database.close()
}

let program: Promise<string> | undefined

/** Starts program.ts. */
export async function startProcess() {
  program ??= bundle(new URL('program.ts', import.meta.url), 'node')
  const code = await program
  const child = spawn(process.execPath, ['--input-type=module'], {
    cwd: new URL('..', import.meta.url),
    stdio: ['pipe', 'inherit', 'inherit', 'ipc'],
  })
  const exited = once(child, 'exit')
  const kill = () => {
    child.kill('SIGKILL')
    return exited
  }
  onTestFinished(kill)
  const answer = async () => {
    const [{ result, error }] = await Promise.race([
      once(child, 'message'),
      exited.then(() => [{ error: { message: 'The process has ended.' } }]),
    ])
    if (error) throw Object.assign(new Error(error.message), error)
    return result
  }
  child.stdin.end(code)
  await answer()
  const call = (name, argument?) => {
    child.send([name, argument])
    return answer()
  }
  return { child, exited, call, kill }
}
