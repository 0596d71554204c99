// Vitest fails the run on any unhandled rejection, so these also show that there is none.

import { RejoinError } from '@rejoin/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resealed } from '../../../../testing/forgery'
import { heard } from '../../../../testing/stories'
import { decode, encode } from '../src/messages'
import { keysOf, read, replicaOf, stage, write } from './stage'

const REFUSALS = ['protocol-error', 'damaged-data', 'format-too-new', 'limit-exceeded', 'timed-out']

const edits = fc.array(fc.record({ at: fc.nat(), drop: fc.nat(2), put: fc.array(fc.nat(255), { maxLength: 2 }) }), {
  minLength: 1,
  maxLength: 3,
})
const edited = (bytes, list) =>
  list.reduce((all, { at, drop, put }) => all.toSpliced(at % (all.length + 1), drop, ...put), [...bytes])

const HARMS = {
  raw: (bytes, list) => Uint8Array.from(edited(bytes, list)),
  resealed: (bytes, list) => resealed(bytes, (body) => edited(body, list)),
  /** A sound message around an export or knowledge that is wrong inside. */
  inside(bytes, list) {
    const message = decode(bytes)
    const field = ['knowledge', 'bytes'].find((name) => message[name] instanceof Uint8Array)
    return encode(field ? { ...message, [field]: HARMS.resealed(message[field], list) } : message)
  },
}
const harm = fc.record({ how: fc.constantFrom(...Object.keys(HARMS)), list: edits })

/** A client and a hub with something to say to each other. */
async function meeting() {
  const world = await stage({ admit: ({ token }) => (token === 'trusted' ? {} : { author: 'laptop' }) })
  const laptop = await replicaOf('laptop')
  const warnings = heard(laptop, 'warning')
  await write(world.hub, 'theirs', { text: 'kept' })
  for (const value of [1, 'two', [3]]) await write(laptop, 'ours', value)
  const phone = await world.join('phone', { token: 'trusted' })
  phone.link.presence('notes', 'ours').set({ cursor: 1 })
  await world.pass(20)
  const link = world.link(laptop)
  link.presence('notes', 'ours').set({ cursor: 2 })
  return { world, laptop, link, phone, warnings }
}

async function transcript() {
  const { world } = await meeting()
  await world.pass(40_000)
  return world.log.map(({ bytes }) => bytes)
}

test('any bytes decode to a message that encodes again, or are refused cleanly', async () => {
  const samples = await transcript()
  const outcomes = new Set()
  const property = fc.property(fc.constantFrom(...samples), harm, (bytes, { how, list }) => {
    const harmed = HARMS[how](bytes, list)
    let message: ReturnType<typeof decode>
    try {
      message = decode(harmed)
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(RejoinError)
      return void outcomes.add(thrown.code)
    }
    outcomes.add(message.type)
    if (message.type !== 'unknown') expect(decode(encode(message))).toEqual(message)
  })
  fc.assert(property, { numRuns: 50 * fc.readConfigureGlobal().numRuns })
  expect([...outcomes]).toEqual(expect.arrayContaining(['damaged-data', 'format-too-new', 'unknown', 'batch', 'hello']))
})

test('a client that sends damaged, repeated and misplaced messages harms neither the hub nor other clients', async () => {
  const samples = await transcript()
  const line = fc.record({ bytes: fc.constantFrom(...samples), harm: fc.option(harm, { freq: 2 }), pause: fc.nat(6) })
  const verdicts = new Set()
  const property = fc.asyncProperty(fc.boolean(), fc.array(line, { maxLength: 8 }), async (greets, lines) => {
    const world = await stage({
      admit: ({ token }) => (token === 'trusted' ? {} : { author: 'laptop', mayWrite: (_, key) => key !== 'kept' }),
    })
    const phone = await world.join('phone', { token: 'trusted' })
    await write(phone.replica, 'kept', 1)
    const puppet = world.puppet()
    if (greets) await puppet.greet('laptop')
    for (const { bytes, harm, pause } of lines) {
      puppet.say(harm ? HARMS[harm.how](bytes, harm.list) : bytes)
      await world.pass(pause)
    }
    await world.pass(60_000)
    expect(puppet.isClosed).toBe(true)
    verdicts.add(puppet.verdict())
    expect([...REFUSALS, undefined]).toContain(puppet.verdict())
    expect(world.warnings.filter(({ code }) => code !== 'clock-ahead')).toEqual([])
    await write(phone.replica, 'later', 2)
    await world.until(phone.link.synced())
    expect([await read(world.hub, 'kept'), await read(world.hub, 'later'), world.dials.length]).toEqual([1, 2, 2])
    expect(await keysOf(phone.replica)).toEqual(await keysOf(world.hub))
  })
  await fc.assert(property, { numRuns: 2 * fc.readConfigureGlobal().numRuns })
  expect([...verdicts]).toEqual(expect.arrayContaining(['protocol-error', 'damaged-data']))
})

test('whatever befalls the messages of a connection, errors are clean and the next connection mends it', async () => {
  const samples = await transcript()
  const mishap = fc.oneof(
    harm.map(({ how, list }) => ({ forges: how !== 'raw', apply: (bytes) => [HARMS[how](bytes, list)] })),
    fc.constantFrom(...samples).map((stray) => ({ forges: true, apply: (bytes) => [stray, bytes] })),
    fc.constant({ apply: () => [] }),
    fc.constant({ apply: (bytes) => [bytes, bytes] }),
    fc.constant({ apply: (bytes, held) => held.push(bytes) && [] }),
  )
  const plan = fc.dictionary(fc.nat(11).map(String), mishap, { minKeys: 1, maxKeys: 3 })
  const property = fc.asyncProperty(plan, async (mishaps) => {
    const { world, laptop, link, phone, warnings } = await meeting()
    const errors = new Set()
    for (const one of [link, phone.link]) one.subscribe(({ error }) => error && errors.add(error))
    const held = { up: [], down: [] }
    let count = 0
    world.meddle = ({ bytes, way }) => mishaps[count++]?.apply(bytes, held[way]) ?? [bytes, ...held[way].splice(0)]
    await world.pass(100)
    world.meddle = undefined
    world.cut()
    await world.pass(5000)
    for (const error of errors) expect([...REFUSALS, 'disconnected', 'sync-incomplete']).toContain(error.code)
    for (const { code, cause } of errors) if (code === 'disconnected') expect(cause).not.toBeInstanceOf(TypeError)
    expect(
      [...warnings, ...world.warnings].filter(({ code }) => !['clock-ahead', 'limit-exceeded'].includes(code)),
    ).toEqual([])
    const copy = await replicaOf('copy')
    heard(copy, 'warning')
    await copy.import(await world.hub.export())
    expect(await keysOf(copy)).toEqual(await keysOf(world.hub))
    // A forgery with a sound checksum can be a well-formed lie, which no protocol can tell from the truth.
    if (Object.values(mishaps).some(({ forges }) => forges)) return
    expect([link.status, phone.link.status]).toEqual(['synced', 'synced'])
    for (const replica of [laptop, world.hub, phone.replica]) {
      expect([await read(replica, 'ours'), await read(replica, 'theirs')]).toEqual([[3], { text: 'kept' }])
    }
  })
  await fc.assert(property, { numRuns: 2 * fc.readConfigureGlobal().numRuns })
})
