import { provider } from '../../kit/http/index.ts'
import { historyService } from './history.service.ts'
import type { Cursor, Frame } from './schemas.ts'
import { chatScreen } from './screen.ts'

/** Further behind than this, a fresh page is quicker than catching up. */
const MAX_CATCH_UP = 2000

export interface Changes {
  /** Also true of a browser that is ahead, after the database was restored from a backup. */
  isBeyondMending: (cursor: Cursor) => Promise<boolean>
  /** The next batch, or nothing if the cursor is up to date. */
  after: (cursor: Cursor) => Promise<(Frame & { type: 'changes' }) | undefined>
}

export const chatChanges = provider(
  { provide: { history: historyService, screen: chatScreen } },
  ({ history, screen }): Changes => ({
    async isBeyondMending({ after }) {
      const behind = (await history.marks()).sequence - after
      return behind < 0 || behind > MAX_CATCH_UP
    },

    async after({ after, from }) {
      const messages = await history.changes(after, from)
      const sequence = messages.at(-1)?.revision
      if (sequence === undefined) return undefined
      return {
        type: 'changes',
        sequence,
        from,
        content: screen.render('chat/messages', { messages }),
      }
    },
  }),
)
