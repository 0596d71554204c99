import type { ConflictIn, DocumentOf, Replica } from '@rejoin/core'
import type { collections } from '..'

export type WikiCollections = typeof collections
export type WikiReplica = Replica<WikiCollections>
export type WikiConflict = ConflictIn<WikiCollections>

export type BodyDocument = DocumentOf<WikiCollections['wiki.bodies']>
export type PropertiesDocument = DocumentOf<WikiCollections['wiki.properties']>
export type TreeDocument = DocumentOf<WikiCollections['wiki.tree']>
