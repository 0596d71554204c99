import { simulateNetwork } from '@rejoin/conformance'
import { expect, test } from 'vitest'
import { failureOf } from '../../testing/stories'

/** `a` has dialled `b`. Each log has `[what, when]` for all that its end was told. */
function dialled(options?) {
  const network = simulateNetwork({ start: 0, delay: [10, 10], ...options })
  const [a, b] = [network.host('a'), network.host('b')]
  const logOf = (channel, log = []) => {
    channel.listen(
      ([number]) => log.push([number, network.now]),
      (cause) => log.push([cause?.code ?? 'closed', network.now]),
    )
    return log
  }
  const atB = []
  const accepted = []
  const refuse = b.accept((channel) => accepted.push(channel) && logOf(channel, atB))
  const channel = a.dial('b')
  const say = (number) => channel.send(Uint8Array.of(number))
  return { network, a, b, channel, say, accepted, refuse, logOf, atA: logOf(channel), atB }
}
const whats = (log) => log.map(([what]) => what)

test('a channel opens in a round trip, and closes at both ends after what was sent', async () => {
  const { network, channel, say, atA, atB } = dialled()
  say(1)
  channel.close()
  say(2)
  await network.run()
  expect(atA).toEqual([['closed', 0]])
  expect(atB).toEqual([
    [1, 30],
    ['closed', 30],
  ])
})

test('on a bad network messages come late, but once and in order, as the seed decides', async () => {
  const numbers = Array.from({ length: 200 }, (_, number) => number)
  const logWith = async (seed, loss) => {
    const { network, channel, say, atB } = dialled({ seed, loss, delay: [10, 50], duplication: 0.5 })
    numbers.forEach(say)
    channel.close()
    await network.run()
    expect(whats(atB)).toEqual([...numbers, 'closed'])
    return atB
  }
  expect((await logWith(1, 0)).at(-1)[1]).toBeLessThanOrEqual(150)
  expect((await logWith(1, 0.4)).at(-1)[1]).toBeGreaterThan(1000)
  expect(await logWith(1, 0.4)).toEqual(await logWith(1, 0.4))
  expect(await logWith(2, 0.4)).not.toEqual(await logWith(1, 0.4))
})

test('a partition is silence, and what was on the way arrives once it heals', async () => {
  const { network, say, accepted, atA, atB } = dialled()
  await network.run()
  say(1)
  network.partition(['a'])
  accepted[0].send(Uint8Array.of(2))
  await network.run(60_000)
  expect([atA, atB]).toEqual([[], []])
  network.heal()
  await network.run(6500)
  expect([whats(atA), whats(atB)]).toEqual([[2], [1]])
})

test('a sender gives up after a quarter of an hour', async () => {
  const { network, atA } = dialled({ loss: 1 })
  await network.run()
  expect(whats(atA)).toEqual(['disconnected'])
  expect(Math.floor(atA[0][1] / 60_000)).toBe(15)
})

test.each([1, 2, 3, 4, 5])('a host that does not accept refuses, also through loss (seed %i)', async (seed) => {
  const { network, refuse, atA } = dialled({ seed, loss: 0.5 })
  refuse()
  await network.run(120_000)
  expect(whats(atA)).toEqual(['disconnected'])
})

test('a host that has stopped hears nothing, and the other end finds out only by sending', async () => {
  const { network, b, say, atA, atB } = dialled()
  await network.run()
  b.stop()
  b.accept(() => {})
  await network.run(1000)
  expect(atA).toEqual([])
  say(1)
  await network.run()
  expect([atA, atB]).toEqual([[['disconnected', 1040]], []])
})

test('what a stopped host had yet to get through is never sent', async () => {
  const { network, a, channel, say, atB } = dialled()
  await network.run()
  network.cut('a', 'b')
  say(1)
  channel.close()
  await network.run(1000)
  a.stop()
  network.heal()
  await network.run()
  expect(atB).toEqual([])
})

test('messages wait for a listener, and are copies', async () => {
  const { network, a, accepted, logOf } = dialled()
  const late = a.dial('b')
  await network.run()
  const message = Uint8Array.of(1)
  accepted[1].send(message)
  message[0] = 9
  accepted[1].close()
  await network.run()
  const log = logOf(late)
  await network.run()
  expect(whats(log)).toEqual([1, 'closed'])
})

test("a host's clock does not hold up time, and ends with its host", async () => {
  const { network, a } = dialled()
  const { clock } = a
  const ticks = []
  clock.after(5, () => new Promise(() => ticks.push(clock.now())))
  await network.run()
  a.stop()
  clock.after(5, () => ticks.push('old'))
  a.clock.after(5, () => ticks.push('new'))
  await network.run()
  expect(ticks).toEqual([5, 'new'])
})

test('misuse is refused', async () => {
  const { a, b, channel, logOf } = dialled()
  for (const call of [() => a.dial('c'), () => b.accept(() => {}), () => channel.send('hi'), () => logOf(channel)]) {
    expect(await failureOf(call)).toBe('invalid-argument')
  }
})

test('what was started before a run is not overtaken by time', async () => {
  const { network, a } = dialled()
  const startedAt = (async () => {
    for (let step = 0; step < 10; step++) await Promise.resolve()
    return a.clock.now()
  })()
  await network.run(1000)
  expect(await startedAt).toBe(0)
})
