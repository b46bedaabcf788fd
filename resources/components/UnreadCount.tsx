import type { ReactNode } from 'react'
import { useUnreadCount } from '../live/hooks.ts'

export function UnreadCount({ withPage }: { withPage: number }): ReactNode {
  const count = useUnreadCount(withPage)
  return (
    <span className="unread-count" hidden={count === 0}>
      <span data-count>{count}</span> <span className="sr-only">unread</span>
    </span>
  )
}
