// A user's project: a new folder outside the checkout, and a shell in it.

import { execFile } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { ROOT } from '../workspace.js'

/** @typedef {{ code: number | string, out: string, errors: string }} Result */

const PATIENCE_MS = 600_000

/** Without what `npm run` adds, through which a project could find the checkout's packages and programs. */
const { NODE_PATH, INIT_CWD, PATH = '', ...variables } = process.env
const env = {
  ...Object.fromEntries(
    Object.entries(variables).filter(([name]) => !/^npm_config_(local_prefix|loglevel)$/.test(name)),
  ),
  PATH: PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(delimiter),
  NO_COLOR: '1',
}

export class Project {
  /** @param {string} folder */
  constructor(folder) {
    this.folder = folder
    this.write('package.json', '{ "private": true, "type": "module" }\n')
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  write(name, text) {
    const path = join(this.folder, name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text)
  }

  /**
   * @param {string} program
   * @param {string[]} args
   * @returns {Promise<Result>}
   */
  attempt(program, ...args) {
    return new Promise((resolve) => {
      execFile(program, args, { cwd: this.folder, env, timeout: PATIENCE_MS }, (error, out, errors) =>
        resolve({ code: error ? (error.code ?? error.signal ?? 1) : 0, out, errors }),
      )
    })
  }

  /**
   * @param {string} program
   * @param {string[]} args
   * @returns {Promise<string>} What it printed, if it succeeded.
   */
  async run(program, ...args) {
    const { code, out, errors } = await this.attempt(program, ...args)
    if (code !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${code}:\n${out}${errors}`)
    return out
  }

  /** @param {string} code */
  evaluate(code) {
    return this.run('node', '--input-type=module', '--eval', code)
  }

  /** @param {string[]} packages */
  install(...packages) {
    return this.run('npm', 'install', '--no-audit', '--no-fund', ...packages)
  }

  /**
   * Runs a command that an installed package brought.
   * @param {string} name
   * @param {string[]} args
   */
  command(name, ...args) {
    return this.attempt(join(this.folder, 'node_modules/.bin', name), ...args)
  }
}
