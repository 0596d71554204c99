export { type EtcdCluster, type EtcdClusterOptions, etcdPath, startEtcd } from './etcd'
export { type PostgresServer, postgresPrograms, type Settings, startPostgres } from './postgres'
