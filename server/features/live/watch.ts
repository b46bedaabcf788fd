import type { Channels } from '../../kit/channels/index.ts'
import { provider } from '../../kit/http/index.ts'
import { isSessionLive } from '../../kit/sessions/index.ts'
import { inUnit } from '../../kit/data/index.ts'
import { parseBulletin } from '../../platform/news.ts'
import type { Bulletin } from '../../platform/news.ts'
import { database, newsChannels } from '../../platform/providers.ts'
import { currentUser, DeviceService } from '../accounts/index.ts'
import type { User } from '../accounts/index.ts'
import { ProjectService } from '../projects/index.ts'
import type { Project } from '../projects/index.ts'

export type Heard =
  | (Bulletin & { channel: string })
  /** Comes first, then every so often, and whenever access may have changed. */
  | { topic: 'checked'; projects: Project[] }
  /** News may have been lost, so the listener must look for itself. */
  | { topic: 'gap' }

const CHECK_SECONDS = 20

/** The news for one open connection, for as long as its person stays signed in. */
export class Watch {
  readonly #channels: Channels
  readonly #user: User
  readonly #joinedProjects: () => Promise<Project[] | undefined>

  /** @param joinedProjects returns nothing once the session has ended */
  constructor(
    channels: Channels,
    user: User,
    joinedProjects: () => Promise<Project[] | undefined>,
  ) {
    this.#channels = channels
    this.#user = user
    this.#joinedProjects = joinedProjects
  }

  /** Follows these channels and the person's own. It ends when they sign out. */
  async *follow(channels: string[], signal: AbortSignal): AsyncGenerator<Heard> {
    // The first check comes after subscribing, so that no change of access falls between the two.
    const due = { check: true, gap: false }
    let wake: (() => void) | undefined
    const onGap = (): void => {
      due.check = due.gap = true
      wake?.()
    }
    const news = await this.#channels.subscribe([this.#user.id, ...channels], { signal, onGap })
    const events = news[Symbol.asyncIterator]()
    // News of a change of access can be lost like any other.
    const timer = setInterval(() => {
      due.check = true
      wake?.()
    }, CHECK_SECONDS * 1000)

    try {
      // Racing a promise that stays pending would leak at each turn, so all three sources call `wake`.
      let next: Awaited<ReturnType<typeof events.next>> | undefined
      const fetchNext = (): void => {
        next = undefined
        void events.next().then((result) => {
          next = result
          wake?.()
        })
      }
      fetchNext()

      while (!signal.aborted) {
        if (due.check) {
          due.check = false
          const projects = await this.#joinedProjects()
          if (!projects) return
          yield { topic: 'checked', projects }
        } else if (due.gap) {
          due.gap = false
          yield { topic: 'gap' }
        } else if (!next) {
          await new Promise<void>((resolve) => (wake = resolve))
        } else if (next.done) {
          return
        } else {
          const { channel, data } = next.value
          const bulletin = parseBulletin(data)
          fetchNext()
          if (bulletin.topic === 'access') due.check = true
          else yield { ...bulletin, channel }
        }
      }
    } finally {
      clearInterval(timer)
      news.close()
    }
  }
}

export const newsWatch = provider(
  { name: 'watch', provide: { db: database, channels: newsChannels, user: currentUser } },
  ({ req, db, channels, user }) => {
    const { identity } = req.session
    return new Watch(channels, user, () =>
      inUnit(db, async (unit) => {
        const isSignedIn =
          identity && (await isSessionLive(req)) && (await new DeviceService(unit).find(identity))
        return isSignedIn ? new ProjectService(unit).joinedBy(user) : undefined
      }),
    )
  },
)
