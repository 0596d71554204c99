export { type PostgresOptions, type PostgresStore, postgres } from './postgres'
