import type { ReactNode } from 'react'
import { timeAgo } from '../lib/format.ts'

export function Time({ instant }: { instant: string }): ReactNode {
  return (
    <time dateTime={instant} title={new Date(instant).toLocaleString()}>
      {timeAgo(instant)}
    </time>
  )
}
