// A guard stands before a module that needs optional peers, and says what to install when one is missing.
// It must load the module itself, as Node resolves all static imports before it runs any code.

/**
 * @param {string} name The module's file, without `.js`.
 * @param {string[]} exports
 * @param {Record<string, string>} peers
 * @returns {string}
 */
export function libraryGuard(name, exports, peers) {
  return `import { RejoinError } from './core.js'

export const { ${exports.join(', ')} } = await import('./${name}.js').catch((cause) => {
  if (!(${isAbout(peers)})) throw cause
  throw new RejoinError('missing-package', ${JSON.stringify(adviceOn(`rejoin/${name}`, peers))}, { cause })
})
`
}

/**
 * @param {string} name
 * @param {Record<string, string>} peers
 * @returns {string}
 */
export function commandGuard(name, peers) {
  return `#!/usr/bin/env node
await import('./${name}.js').catch((cause) => {
  if (!(${isAbout(peers)})) throw cause
  console.error(${JSON.stringify(adviceOn(name, peers))})
  process.exitCode = 2
})
`
}

/** @type {(peers: Record<string, string>) => string} */
const isAbout = (peers) =>
  `cause?.code === 'ERR_MODULE_NOT_FOUND' && ${JSON.stringify(Object.keys(peers))}.some((peer) => cause.message.includes(\`'\${peer}'\`))`

/**
 * @param {string} who
 * @param {Record<string, string>} peers
 * @returns {string}
 */
function adviceOn(who, peers) {
  const names = new Intl.ListFormat('en-GB').format(Object.keys(peers))
  const wanted = Object.entries(peers).map(([name, range]) => `"${name}@${range}"`)
  return `${who} needs ${names}, which rejoin does not install. Run: npm install ${wanted.join(' ')}`
}
