// Runs in the browser, for sockets.test.ts.

import { openReplica } from '@rejoin/core'
import { lww } from '@rejoin/lww'
import { connect } from '@rejoin/sync'

Object.assign(globalThis, { openReplica, lww, connect })
