import { icecube } from '@rejoin/icecube'
import { fields } from '@rejoin/lww'
import { p4 } from '@rejoin/p4'
import { actions } from './bookings/actions'
import { budgetRules } from './budget/rules'

/** The hub and every device must have the same. */
export const collections = {
  'calendar.bookings': icecube({ initial: {}, actions }),
  'calendar.rooms': fields<Record<string, string>>(),
  'calendar.budget': p4(budgetRules),
  'calendar.read': fields<Record<string, true>>(),
}
