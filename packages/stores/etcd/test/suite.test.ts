import { commitLogSuite } from '@rejoin/conformance'
import { etcd } from '@rejoin/etcd'
import { describe, test } from 'vitest'
import { etcdPath, startingWith, useCluster } from './helpers'

describe.skipIf(!etcdPath)('on three etcd members', () => {
  const cluster = useCluster()
  let opened = 0
  commitLogSuite({
    test,
    // Rivals talk to different members.
    factory: (name) => etcd(startingWith(cluster(), opened++ % 3), { prefix: `${name}/` }),
    changes: true,
  })
})
