import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const { REJOIN_CHROMIUM, PATH = '', CI } = process.env
const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
  PATH.split(delimiter).map((folder) => join(folder, name)),
)

/** Tests that need it are skipped without it, except in CI. */
export const executablePath = REJOIN_CHROMIUM ?? candidates.find(existsSync)
if (!executablePath && CI === 'true') throw new Error('In CI, chromium must be on the PATH or in REJOIN_CHROMIUM.')

export const launchOptions = { executablePath, args: ['--disable-gpu', '--disable-quic'] }
