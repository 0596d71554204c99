import { resolve } from 'node:path'
import { RejoinError } from '@rejoin/core'
import type { SiteOptions } from './site'

const DEFAULT_PORT = 4280
const DEFAULT_FOLDER = 'rejoin-data'

/** A variable that is empty counts as unset. */
export function settingsFrom(env: NodeJS.ProcessEnv): Pick<SiteOptions, 'port' | 'folder' | 'origins'> {
  const [port, folder, origin] = [env.PORT, env.REJOIN_DIR, env.REJOIN_ORIGIN].map((value) => value?.trim())
  return {
    port: port ? portFrom(port) : DEFAULT_PORT,
    // npm runs scripts in the project's root, and says in INIT_CWD where the user stood.
    folder: folder ? resolve(env.INIT_CWD ?? '', folder) : resolve(DEFAULT_FOLDER),
    origins: origin ? [originFrom(origin)] : [],
  }
}

function portFrom(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new RejoinError('invalid-argument', `PORT must be a number up to 65535, or 0 for any free port, not "${text}".`)
}

function originFrom(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).origin
  throw new RejoinError(
    'invalid-argument',
    `REJOIN_ORIGIN must be an address such as https://team.example, not "${text}".`,
  )
}
