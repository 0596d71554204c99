import { fileURLToPath } from 'node:url'
import ts from 'typescript'

const root = fileURLToPath(new URL('..', import.meta.url))
const file = `${root}packages/strategies/actions/test/typed.ts`

/** The lines that the compiler refuses, under the project's settings. */
export function refusedLines(lines) {
  const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  const host = ts.createCompilerHost(options)
  const { readFile } = host
  host.readFile = (name) => (name === file ? lines.join('\n') : readFile(name))
  const program = ts.createProgram([file], options, host)
  const source = program.getSourceFile(file)
  const refused = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => lines[source.getLineAndCharacterOfPosition(start).line])
  return [...new Set(refused)]
}
