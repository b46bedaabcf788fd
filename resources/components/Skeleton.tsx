import type { ReactNode } from 'react'

export function Skeleton({ label }: { label: string }): ReactNode {
  return (
    <div className="card-body flex flex-col gap-5" role="progressbar" aria-label={label}>
      <div className="skeleton w-3/4" />
      <div className="skeleton w-1/2" />
      <div className="skeleton w-2/3" />
    </div>
  )
}
