import type { Call, Options } from './call'
import { usage } from './failure'
import { readBytes } from './files'

export const TOKEN_OPTIONS: Options = {
  'token-file': { takes: '<file>', about: 'Reads the token from a file. Default: the variable REJOIN_TOKEN' },
  token: { takes: '<token>', about: 'The token itself, which other users of the machine can then see' },
}

export const hasTokenOption = (call: Call): boolean => call.has('token') || call.has('token-file')

/** No message repeats a token. */
export function tokenFor(call: Call): string | undefined {
  const [path, given] = [call.text('token-file'), call.text('token')]
  if (path !== undefined && given !== undefined) throw usage('Give --token-file or --token, not both.')
  if (path !== undefined) return checked(decoded(path), `"${path}"`)
  if (given !== undefined) return checked(given, '--token')
  const { REJOIN_TOKEN } = call.env
  return REJOIN_TOKEN === undefined ? undefined : checked(REJOIN_TOKEN, 'REJOIN_TOKEN')
}

/** An empty token is refused: read as none, a secret that failed to load would leave a hub open to all. */
function checked(text: string, source: string): string {
  const token = text.trim()
  if (token === '') throw usage(`${source} is empty. It must hold a token.`)
  if (/\p{Cc}/u.test(token)) throw usage(`${source} must hold only the token, on one line.`)
  return token
}

/** Windows PowerShell redirects to UTF-16. The decoder drops a byte-order mark. */
function decoded(path: string): string {
  const bytes = readBytes(path)
  const [first, second] = bytes
  const isBig = first === 0 || (first === 0xfe && second === 0xff)
  const isLittle = second === 0 || (first === 0xff && second === 0xfe)
  try {
    return new TextDecoder(isBig ? 'utf-16be' : isLittle ? 'utf-16le' : 'utf-8', { fatal: true }).decode(bytes)
  } catch {
    throw usage(`"${path}" is not Unicode text. Save the token as UTF-8.`)
  }
}
