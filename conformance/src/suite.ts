import { type CheckOptions, check, isDeclared, lawsOf } from './check'
import { failureText } from './report-text'
import { requireSubject, type Subject } from './subject'

export interface SuiteOptions<Op, Held, Patch, Value = Held>
  extends Subject<Op, Held, Patch, Value>,
    Omit<CheckOptions, 'onProgress'> {
  /** A test runner's `test` or `it`. */
  test(name: string, body: () => Promise<void>): unknown
}

/** Registers one test for each law that applies to the subject. */
export function suite<Op, Held, Patch, Value = Held>({
  test,
  runs,
  seed,
  laws,
  ...given
}: SuiteOptions<Op, Held, Patch, Value>): void {
  const subject: unknown = given
  requireSubject(subject)
  if (typeof test !== 'function') throw new TypeError("suite() needs your test runner's `test` function.")
  for (const law of lawsOf({ runs, seed, laws }).filter((one) => isDeclared(one, subject))) {
    test(`${subject.name}: ${law.name}`, async () => {
      const [verdict] = (await check(subject, { runs, seed, laws: [law.name] })).verdicts
      const { failure } = verdict
      if (failure) throw new Error(failureText(subject.name, [verdict], failure, `{ seed: ${failure.seed}, runs: 1 }`))
    })
  }
}
