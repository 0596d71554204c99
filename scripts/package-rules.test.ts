import { expect, test } from 'vitest'
import { scratch } from '../testing/scratch'
import { checkPackages } from './package-rules.js'
import { umbrellaFields } from './packaging/umbrella-manifest.js'

const library = (folder, needs, more = {}) => ({
  folder,
  short: folder.split('/').at(-1),
  name: `@rejoin/${folder.split('/').at(-1)}`,
  source: needs.map((name) => `import '${name}'`).join('\n'),
  manifest: {
    name: `@rejoin/${folder.split('/').at(-1)}`,
    version: '1.0.0',
    type: 'module',
    sideEffects: false,
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
    dependencies: Object.fromEntries(needs.map((name) => [name, '^1'])),
    ...more,
  },
})

const SOUND = [
  library('packages/core', ['fflate']),
  library('packages/terminal', ['@rejoin/core'], { private: true }),
  library('packages/stores/sqlite', ['@rejoin/core', 'libsql']),
  library('packages/strategies/text', ['@rejoin/core', 'diff']),
]
const newcomer = (needs = [], more = {}) => library('packages/strategies/new', needs, more)

/** A file that is given as `undefined` is left out. */
function faultsWith(added, files = {}) {
  const all = [...SOUND, added].sort((one, other) => (one.name < other.name ? -1 : 1))
  const tree = {
    'pnpm-workspace.yaml': 'packages:\n  - packages/*\n  - packages/stores/*\n  - packages/strategies/*\n',
    'package.json': JSON.stringify(umbrellaFields(all)),
    ...Object.fromEntries(
      all.flatMap(({ folder, name, short, manifest, source }) => [
        [`${folder}/package.json`, JSON.stringify(manifest)],
        [`${folder}/src/index.ts`, source],
        [`${folder}/README.md`, ''],
        [`.changeset/${short}.md`, `---\n'${name}': minor\n---\n`],
      ]),
    ),
    ...files,
  }
  return checkPackages(scratch(Object.fromEntries(Object.entries(tree).filter(([, text]) => text !== undefined))))
    .faults
}

test.each([
  ['"type": "module"', newcomer([], { type: 'commonjs' })],
  ['"sideEffects": false', newcomer([], { sideEffects: undefined })],
  ['"sideEffects": ["./dist/main.js"]', newcomer(), { 'packages/strategies/new/src/main.ts': '' }],
  ['"types"', newcomer([], { exports: { '.': './dist/index.js' } })],
  ['no README', newcomer(), { 'packages/strategies/new/README.md': undefined }],
  ['no changeset', newcomer(), { '.changeset/new.md': "---\n'@rejoin/newer': minor\n---\nAs '@rejoin/new': better" }],
  ['does not import it', { ...newcomer(['diff']), source: '' }],
  ['which is private', newcomer(['@rejoin/core', '@rejoin/terminal'])],
  ['its own copy of @rejoin/core', { ...newcomer(), source: "import '@rejoin/core'" }],
  ['its own copy of @rejoin/core', { ...newcomer(), source: "import '@rejoin/terminal'" }],
  ['pulls in diff, a dependency of @rejoin/text', newcomer(['@rejoin/text'])],
])('a new package is told: %s', (fault, added, files) => {
  expect(faultsWith(added, files)).toEqual([expect.stringContaining(fault)])
})

test('a strategy may build on another whose dependencies it uses itself', () => {
  expect(faultsWith(newcomer(['@rejoin/text', 'diff']))).toEqual([])
})

test('a released package needs no changeset', () => {
  const files = { '.changeset/new.md': undefined, 'packages/strategies/new/CHANGELOG.md': '' }
  expect(faultsWith(newcomer(), files)).toEqual([])
})

test('the umbrella must take a new package in', () => {
  const files = { 'package.json': JSON.stringify(umbrellaFields([SOUND[0], ...SOUND.slice(2)])) }
  expect(faultsWith(newcomer(['left-pad']), files)).toEqual([
    expect.stringContaining('"exports" out of step'),
    expect.stringContaining('"dependencies" out of step'),
  ])
})

test('the umbrella has a back end as an optional peer, and everything else as a dependency', () => {
  const { dependencies, peerDependencies, peerDependenciesMeta } = umbrellaFields(SOUND)
  expect(dependencies).toEqual({ diff: '^1', fflate: '^1' })
  expect(peerDependencies).toEqual({ libsql: '^1' })
  expect(peerDependenciesMeta).toEqual({ libsql: { optional: true } })
})

test('two ranges for one dependency cannot go into the umbrella', () => {
  expect(() => umbrellaFields([...SOUND, newcomer([], { dependencies: { diff: '^2' } })])).toThrow(
    'Give them one range',
  )
})
