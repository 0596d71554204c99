/** The rooms that a client follows. A room is one text. */
export interface Member {
  name: string
  rooms: string[]
}

export interface Text {
  read(): string
  /** Does not wait. All letters are in the Basic Multilingual Plane, so code points and UTF-16 units agree. */
  insert(at: number, letter: string): void
  /** Resolves once the server has acknowledged every edit so far. */
  acknowledged(): Promise<void>
  /** Called after others' edits have come. */
  onNews(listener: () => void): void
}

export interface Client {
  /** One for each of the member's rooms. */
  texts: Text[]
  close(): Promise<void>
}

/** By default the data is in memory, and so is the commit log. */
export interface Setup {
  /** A SQLite file. */
  path?: string
  /** A database's URL. */
  postgres?: string
  /** Endpoints for the commit log. */
  etcd?: string[]
  authority?: false | { windowMs?: number }
}

export interface Contender {
  listen(setup?: Setup): Promise<{ url: string; close(): Promise<void> }>
  join(url: string, member: Member): Promise<Client>
}

export type Entrant = 'rejoin' | 'sharedb'

export async function load(entrant: Entrant): Promise<Contender> {
  return entrant === 'rejoin' ? (await import('./rejoin')).rejoin : (await import('./sharedb')).sharedb
}
