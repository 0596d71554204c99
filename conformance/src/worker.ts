// Loads a module and checks its subjects. It is a process of its own, so that the command outlives a hang or a crash.

import { pathToFileURL } from 'node:url'
import { check } from './check'
import type { Job, News } from './job'
import { requireSubject, type Subject } from './subject'
import { messageOf } from './values'
import { vectorFile } from './vectors'

const tell = (news: News): void => void process.send?.(news)

async function subjectsIn(path: string): Promise<Subject[]> {
  const loaded: { default?: unknown } = await import(pathToFileURL(path).href).catch((thrown) => {
    const isTypeScript = thrown?.code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?ts$/.test(path)
    const hint = isTypeScript ? '\nFor TypeScript, install tsx and set NODE_OPTIONS="--import tsx".' : ''
    const name = thrown instanceof Error ? `${thrown.name}: ` : ''
    throw new Error(`It does not load. ${name}${messageOf(thrown)}${hint}`)
  })
  const subjects = [loaded.default ?? []].flat()
  if (subjects.length === 0)
    throw new Error('Its default export must be { name, strategy, operations }, or an array of those.')
  for (const subject of subjects) requireSubject(subject)
  return subjects as Subject[]
}

async function work({ module, wantsVectors, ...options }: Job): Promise<void> {
  const subjects = await subjectsIn(module)
  for (const [place, subject] of subjects.entries()) {
    const about = { name: subject.name, subject: place, subjects: subjects.length }
    const report = await check(subject, {
      ...options,
      onProgress: (progress) => tell({ kind: 'progress', ...about, progress }),
    })
    const vectors = wantsVectors && report.passed ? await vectorFile(subject, report.seed) : undefined
    tell({ kind: 'result', result: { report, vectors } })
  }
}

process.on('disconnect', () => process.exit())
process.on('uncaughtException', (thrown) => {
  tell({ kind: 'error', message: `It threw outside of any call from the suite: ${messageOf(thrown)}` })
})
work(JSON.parse(process.argv[2])).then(
  () => tell({ kind: 'done' }),
  (thrown) => tell({ kind: 'error', message: messageOf(thrown) }),
)
