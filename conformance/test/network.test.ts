import { simulateNetwork } from '@rejoin/conformance'
import { lww } from '@rejoin/lww'
import { expect, test } from 'vitest'
import { failureOf, sync } from '../../testing/stories'

function pair(options?) {
  const network = simulateNetwork({ start: 0, ...options })
  const [a, b] = [network.host('a'), network.host('b')]
  const arrivals = []
  b.listen(([number]) => arrivals.push([number, network.now]))
  const post = (count) => {
    for (let number = 0; number < count; number++) a.send('b', Uint8Array.of(number))
  }
  return { network, a, b, arrivals, post }
}

async function arrivalsWith(options) {
  const { network, arrivals, post } = pair(options)
  post(200)
  await network.run()
  return {
    numbers: arrivals.map(([number]) => number),
    times: arrivals.map(([, time]) => time),
    traffic: network.traffic,
  }
}

test('messages are delayed, lost, doubled and reordered, as the seed decides', async () => {
  const faults = { delay: [10, 50], loss: 0.3, duplication: 0.3 }
  const first = await arrivalsWith({ seed: 1, ...faults })
  expect(await arrivalsWith({ seed: 1, ...faults })).toEqual(first)
  expect(await arrivalsWith({ seed: 2, ...faults })).not.toEqual(first)
  const { numbers, times, traffic } = first
  const distinct = new Set(numbers).size
  expect([Math.min(...times), Math.max(...times)]).toEqual([10, 50])
  expect(distinct / 200).toBeCloseTo(0.7, 0.8)
  expect(numbers.length / distinct).toBeCloseTo(1.3, 0.8)
  expect(numbers).not.toEqual(numbers.toSorted((a, b) => a - b))
  expect(traffic).toEqual({ sent: 200, bytes: 200, delivered: numbers.length, lost: 200 - distinct })
})

test('without reordering a link keeps its order', async () => {
  expect((await arrivalsWith({ delay: [0, 100], reordering: false })).numbers).toEqual([...Array(200).keys()])
})

test('a partition loses what is on the way, and a cut stops one direction', async () => {
  const { network, arrivals, post } = pair({ delay: [10, 10] })
  post(1)
  network.partition(['a'])
  await network.run(20)
  post(1)
  network.heal()
  network.cut('b', 'a')
  network.setFaults({ delay: [5, 5] }, { from: 'a', to: 'b' })
  post(1)
  await network.run()
  expect([arrivals, network.reaches('b', 'a'), network.traffic.lost]).toEqual([[[0, 25]], false, 2])
})

test('timers run in order on true time, and end when the host stops', async () => {
  const { network, a, b } = pair()
  const calls = []
  a.skew = 1000
  for (const ms of [30, 10, 10, 99]) a.after(ms, () => calls.push([ms, a.now()]))
  b.after(20, () => calls.push('cancelled'))()
  await network.run(50)
  a.stop()
  await network.run()
  expect([calls, network.now]).toEqual([
    [
      [10, 1010],
      [10, 1010],
      [30, 1030],
    ],
    50,
  ])
})

test('devices restart, are copied and restored, and draw the same ids from the same seed', async () => {
  const play = async () => {
    const device = await simulateNetwork({ seed: 3 }).device('a', { collections: { docs: lww() } })
    const write = async ({ replica }, key) => (await replica.open('docs', key)).change(1)
    const ids = [await write(device, 'first')]
    await device.restart()
    const [backup, copy] = [await device.backup(), await device.copy('b')]
    ids.push(await write(device, 'forgotten'), await write(copy, 'copied'))
    await device.restore(backup)
    ids.push(await write(device, 'restored'))
    await sync(device.replica, copy.replica)
    expect([await device.replica.keys('docs'), copy.replica.name]).toEqual([['copied', 'first', 'restored'], 'a'])
    return ids
  }
  const ids = await play()
  expect([new Set(ids).size, await play()]).toEqual([4, ids])
})

test('mistakes are refused, and a listener that throws ends the run', async () => {
  const { network, a, b, post } = pair()
  const mistakes = [
    () => simulateNetwork({ loss: 30 }),
    () => simulateNetwork({ latency: 5 }),
    () => network.setFaults({ delay: 5 }),
    () => network.host('a'),
    () => network.partition('a', 'b'),
    () => a.send('c', Uint8Array.of()),
    () => a.send('b', 'text'),
    () => network.run(-1),
  ]
  for (const mistake of mistakes) expect(await failureOf(mistake)).toBe('invalid-argument')
  b.listen(() => Promise.reject(new RangeError('no')))
  post(1)
  await expect(network.run()).rejects.toThrow(RangeError)
})
