import { etcdPath } from '@rejoin/servers'

export { type EtcdCluster, type EtcdClusterOptions, etcdPath, startEtcd } from '@rejoin/servers'

// Tests that need etcd are skipped without it, except in CI: `describe.skipIf(!etcdPath)`.
if (!etcdPath && process.env.CI === 'true') throw new Error('In CI, etcd must be on the PATH or in REJOIN_ETCD.')
if (!etcdPath) console.warn('etcd is not installed, so the tests in this file that need it are skipped.')
