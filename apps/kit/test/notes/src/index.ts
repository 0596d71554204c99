import { lww } from '@rejoin/lww'

export const collections = { notes: lww<string>() }
