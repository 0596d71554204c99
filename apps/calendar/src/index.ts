import type { DocumentOf } from '@rejoin/core'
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
}

export type BookingsDocument = DocumentOf<(typeof collections)['calendar.bookings']>
export type RoomsDocument = DocumentOf<(typeof collections)['calendar.rooms']>
export type BudgetDocument = DocumentOf<(typeof collections)['calendar.budget']>
