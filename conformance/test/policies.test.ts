import { suite } from '@rejoin/conformance'
import { test } from 'vitest'
import { p4SubjectFor } from '../strategies/p4.js'

for (const policy of ['merge', 'utility', 'rollback', 'choose'])
  suite({ test, ...p4SubjectFor(`p4 by ${policy}`, policy), runs: 10 })
