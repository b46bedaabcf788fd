import type { ReactNode } from 'react'

/** @param name one of those in `styles/icons.css` */
export function Icon({ name }: { name: string }): ReactNode {
  return <span className={`icon icon-${name}`} aria-hidden="true" />
}
