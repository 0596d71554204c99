// Runs every JavaScript example in the docs on the built packages. A `// →` comment gives a line of its output.

import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const packages = [
  'packages/core',
  'conformance',
  ...['strategies', 'stores', 'replication'].flatMap((home) =>
    readdirSync(`packages/${home}`).map((name) => `packages/${home}/${name}`),
  ),
]
const readmes = ['.', ...packages].map((folder) => `${folder}/README.md`)
const pages = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))
const read = (path) => readFileSync(path, 'utf8')
const examplesIn = (path) => read(path).match(/(?<=^```js\n).*?(?=^```)/gms) ?? []

test.each([...readmes, ...pages].flatMap((path) => examplesIn(path).map((code) => [path, code])))(
  'an example in %s prints what it says',
  (_, code) => {
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
      input: code,
      cwd: 'examples',
      encoding: 'utf8',
      env: {},
    })
    expect(stderr).toBe('')
    expect(stdout.trimEnd().split('\n')).toEqual(code.match(/(?<=\/\/ → ).*/g))
  },
)

test('every README has an example', () => {
  expect(readmes.filter((path) => examplesIn(path).length === 0)).toEqual([])
})

test('every error code and limit is documented', () => {
  const codes = read('packages/core/src/errors.ts').match(/(?<=\| ')[\w-]+/g)
  const limits = read('packages/core/src/limits.ts').match(/(?<=^ {2})\w+(?=: number$)/gm)
  expect([...codes, ...limits].filter((name) => !read('docs/errors.md').includes(`| \`${name}\` |`))).toEqual([])
})
