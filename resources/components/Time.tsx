import type { ReactNode } from 'react'
import { longTime, timeAgo } from '../lib/format.ts'

export function Time({ instant }: { instant: string }): ReactNode {
  return (
    <time dateTime={instant} title={longTime(instant)}>
      {timeAgo(instant)}
    </time>
  )
}
