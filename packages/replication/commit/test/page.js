// What a page would use of this package.

import * as commit from '@rejoin/commit'

globalThis.commit = commit
