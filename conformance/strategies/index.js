// Every strategy of ours, as a subject. `npm run conformance` checks these.

import { icecubeSubject } from './icecube.js'
import { jsonSubject } from './json.js'
import { federatedFieldsSubject, federatedLwwSubject, fieldsSubject, lwwSubject } from './lww.js'
import { multiversionSubject } from './multiversion.js'
import { p4Subject } from './p4.js'
import { textSubject } from './text.js'
import { yjsSubject } from './yjs.js'

export default [
  lwwSubject,
  fieldsSubject,
  textSubject,
  jsonSubject,
  yjsSubject,
  icecubeSubject,
  p4Subject,
  multiversionSubject,
  federatedLwwSubject,
  federatedFieldsSubject,
]
