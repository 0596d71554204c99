// Messages quote arguments, and a URL in the wrong place may hold a password.

/** From a URL's first colon after its scheme to its last `@`, however faulty the rest is. */
const IN_LOGIN = /(?<=[a-z]:\/+[^:/]*:).+(?=@)/is
const IN_PARAMETER = /(?<=password=)[^&]+/gi

export function withoutPasswords(message: string, args: readonly string[]): string {
  // A message may quote only what follows the `=` of an option.
  const quotable = args.flatMap((arg) => [arg, arg.replace(/^--[\w-]+=/, '')])
  const masked = (arg: string): string => arg.replace(IN_LOGIN, '***').replace(IN_PARAMETER, '***')
  return quotable.reduce((text, arg) => text.replaceAll(arg, () => masked(arg)), message)
}
