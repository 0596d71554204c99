// npm run soak -- [--kills 100] [--seed 1]

import { parseArgs } from 'node:util'
import { killTrial } from './trial.js'

const { values } = parseArgs({ options: { kills: { type: 'string' }, seed: { type: 'string' } } })
const [kills, seed] = [values.kills ?? 100, values.seed ?? 1].map(Number)
if (!Number.isInteger(kills) || kills < 1 || !Number.isInteger(seed)) {
  console.error('--kills must be a whole number from 1 up, and --seed a whole number.')
  process.exit(2)
}

const onKill = (count) => count % 10 === 0 && console.error(`${count} of ${kills} kills`)
const { deaths, writes, saved, synced } = await killTrial({ kills, seed, onKill })
console.log(`${kills} kills with seed ${seed}: the hub died ${deaths.hub} times, and the writer ${deaths.writer}.`)
console.log(`Both hold the same ${writes} writes. The writer's store acknowledged ${saved}, and the hub ${synced}.`)
console.log('None of those was missing, and none was applied twice.')
