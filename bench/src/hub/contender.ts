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

export interface Contender {
  /** `path` names a SQLite file. Without it, the data is in memory. */
  listen(path?: string): Promise<{ url: string; close(): Promise<void> }>
  join(url: string, member: Member): Promise<Client>
}

export type Entrant = 'rejoin' | 'sharedb'

export async function load(entrant: Entrant): Promise<Contender> {
  return entrant === 'rejoin' ? (await import('./rejoin')).rejoin : (await import('./sharedb')).sharedb
}
