// Runs the built program, as `npm start` does.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { scratch } from '../../../testing/scratch'

function launch(env) {
  const child = spawn(process.execPath, [fileURLToPath(new URL('../dist/main.js', import.meta.url))], { env })
  const ended = Promise.all([once(child, 'close'), text(child.stderr)]).then(([[code], errors]) => ({ code, errors }))
  onTestFinished(() => child.kill('SIGKILL'))
  const firstLine = once(createInterface(child.stdout), 'line').then(([line]) => line)
  const address = () => Promise.race([firstLine, ended.then(({ errors }) => expect.fail(errors))])
  return { child, ended, url: async () => /http:\S+/.exec(await address())[0] }
}

test.each(['SIGINT', 'SIGTERM'])('it prints its address, serves the three pages, and stops on %s', async (signal) => {
  const folder = scratch({})
  const site = launch({ PORT: '0', REJOIN_DIR: folder })
  const url = await site.url()
  const titleOf = async (path) => /<title>(.*)<\/title>/.exec(await (await fetch(url + path)).text())[1]
  expect(await Promise.all(['/', '/wiki/', '/calendar/'].map(titleOf))).toEqual(
    [/Rejoin/, /Wiki/i, /Calendar/i].map((title) => expect.stringMatching(title)),
  )
  site.child.kill(signal)
  expect(await site.ended).toEqual({ code: 0, errors: '' })
  expect(existsSync(join(folder, 'hub.db'))).toBe(true)
})

test('a second start on the same port ends with one line that says what to do', async () => {
  const env = { PORT: '0', REJOIN_DIR: scratch({}) }
  const { port } = new URL(await launch(env).url())
  expect(await launch({ ...env, PORT: port }).ended).toEqual({
    code: 1,
    errors: expect.stringMatching(new RegExp(`^Port ${port} is taken.*npm start\n$`)),
  })
})
