// Puts laws to one story.

import type { Law } from './law'
import { Session } from './session'
import { Breach, Stage } from './stage'
import type { Story } from './story'
import type { Subject } from './subject'
import { messageOf } from './values'

export interface Fault {
  readonly problem: string
  /** Has the story up to the fault. */
  readonly stage: Stage
}

export class Trials {
  private readonly session: Session
  private playing: Promise<void> | undefined

  constructor(
    private readonly subject: Subject,
    private readonly story: Story,
  ) {
    this.session = new Session(subject, story)
  }

  /** The fault, or else whether the story put the law to the test. */
  async put(law: Law): Promise<Fault | boolean> {
    const { subject, story, session } = this
    const stage = new Stage(subject, story.seed, law.name)
    let hasFollowed = false
    const played = async (): Promise<Session> => {
      this.playing ??= session.play()
      try {
        await this.playing
      } finally {
        if (!hasFollowed) stage.follow(session)
        hasFollowed = true
      }
      return session
    }
    const play = async <Own extends Session>(own: Own): Promise<Own> => {
      await own.play().finally(() => stage.follow(own))
      return own
    }
    try {
      return await law.check({ subject, story, stage, session: played, play })
    } catch (thrown) {
      return {
        stage,
        problem: thrown instanceof Breach ? thrown.message : `Then this is thrown: ${withOrigin(thrown)}`,
      }
    }
  }
}

function withOrigin(thrown: unknown): string {
  let cause = thrown
  while (cause instanceof Error && cause.cause instanceof Error) cause = cause.cause
  const origin = cause instanceof Error ? /^\s+(at .*)$/m.exec(cause.stack ?? '')?.[1] : undefined
  return origin ? `${messageOf(thrown)}\n${origin}` : messageOf(thrown)
}
