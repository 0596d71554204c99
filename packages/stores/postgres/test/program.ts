// Watches a store, writes to it, and leaves it open.

import { postgres } from '@rejoin/postgres'

const store = postgres(process.env.STORE as string, { pollInterval: 10 })
store.watch(() => {})
const outcome = await store.write({ put: [], delete: [] }).catch(({ code }) => code)
console.log(outcome ?? 'written')
