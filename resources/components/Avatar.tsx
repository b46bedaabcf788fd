import type { ReactNode } from 'react'
import type { Badge } from './types.ts'

const CLASSES = {
  person: 'avatar',
  project: 'avatar avatar-project',
  small: 'avatar avatar-small',
  large: 'avatar avatar-large',
}

/** Decoration only: the name is always written beside it. */
export function Avatar({
  badge,
  kind = 'person',
}: {
  badge: Badge
  kind?: keyof typeof CLASSES
}): ReactNode {
  return (
    <span
      className={CLASSES[kind]}
      data-hue={badge.hue}
      data-initials={badge.initials}
      aria-hidden="true"
    >
      {badge.picture && <img src={badge.picture} alt="" />}
    </span>
  )
}
