import { Deferred, router } from '@inertiajs/react'
import type { ComponentProps, ReactNode } from 'react'
import { Card } from './Card.tsx'
import { Skeleton } from './Skeleton.tsx'

/** A card that waits for one deferred prop, and offers another try if that prop fails. */
export function DeferredCard({
  prop,
  children,
  ...card
}: ComponentProps<typeof Card> & { prop: string }): ReactNode {
  const rescue = (
    <p className="card-body meta flex items-center justify-between gap-3">
      This could not be loaded.
      <button type="button" className="button" onClick={() => router.reload({ only: [prop] })}>
        Try again
      </button>
    </p>
  )
  return (
    <Card {...card}>
      <Deferred data={prop} fallback={<Skeleton label={`Loading ${card.title}`} />} rescue={rescue}>
        {children}
      </Deferred>
    </Card>
  )
}
