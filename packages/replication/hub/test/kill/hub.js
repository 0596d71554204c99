// A hub that serves until it is killed, or its input ends.

import { writeSync } from 'node:fs'
import { collections, startHub, storeAt } from './parts.js'

const [path, kind] = process.argv.slice(2)
const hub = await startHub({ collections, store: storeAt(path, kind) })
writeSync(1, `listening ${new URL(hub.url).port}\n`)
process.stdin.on('end', () => hub.close()).resume()
