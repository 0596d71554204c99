type Step = () => unknown

/**
 * Runs `body` on data with a name that was never used. Afterwards, last one first, it runs the steps that `body` has
 * deferred and closes what it has opened.
 */
export async function onNewData<T extends { close?(): Promise<void> }>(
  factory: (name: string) => T | Promise<T>,
  body: (open: () => Promise<T>, defer: (step: Step) => void) => Promise<void>,
): Promise<void> {
  const name = `rejoin${crypto.getRandomValues(new Uint32Array(2)).join('x')}`
  const deferred: Step[] = []
  const open = async (): Promise<T> => {
    const opened = await factory(name)
    deferred.push(() => opened.close?.())
    return opened
  }
  const failures: unknown[] = []
  const attempt = async (step: Step): Promise<unknown> => step()
  const fail = (thrown: unknown): unknown => failures.push(thrown)
  await body(open, (step) => deferred.push(step)).catch(fail)
  for (const step of deferred.reverse()) await attempt(step).catch(fail)
  // Later failures come from cleaning up after the first.
  if (failures.length > 0) throw failures[0]
}
