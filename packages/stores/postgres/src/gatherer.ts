/** Keeps one statement well within the timeout. */
const MOST_AT_ONCE = 2000

interface Call<Request, Answer> {
  readonly request: Request
  resolve(answer: Answer): void
  reject(error: unknown): void
}

/**
 * Serves many calls of one kind with one round trip: those of one turn of the event loop, and those that are made
 * while the last lot is under way. Lots run in order, each wholly after its calls were made.
 */
export class Gatherer<Request, Answer> {
  private gathering: Call<Request, Answer>[] | undefined
  private last: Promise<void> = Promise.resolve()

  /** `serve` gives an answer for each request, at its index. */
  constructor(private readonly serve: (requests: Request[]) => Promise<readonly Answer[]>) {}

  /** Resolves once all calls so far have ended. */
  get settled(): Promise<void> {
    return this.last
  }

  call(request: Request): Promise<Answer> {
    if (!this.gathering || this.gathering.length === MOST_AT_ONCE) {
      const lot: Call<Request, Answer>[] = []
      this.gathering = lot
      this.last = this.last.then(() => this.run(lot))
    }
    return new Promise((resolve, reject) => this.gathering?.push({ request, resolve, reject }))
  }

  private async run(lot: readonly Call<Request, Answer>[]): Promise<void> {
    await new Promise((resume) => setImmediate(resume))
    if (this.gathering === lot) this.gathering = undefined
    try {
      const answers = await this.serve(lot.map(({ request }) => request))
      for (const [i, { resolve }] of lot.entries()) resolve(answers[i])
    } catch (error) {
      for (const { reject } of lot) reject(error)
    }
  }
}
