import type { ReactNode } from 'react'
import { Icon } from './Icon.tsx'

interface Props {
  icon: string
  title: string
  text: string
  /** What to do next. */
  children?: ReactNode
}

export function EmptyState({ icon, title, text, children }: Props): ReactNode {
  return (
    <div className="empty">
      <span className="empty-icon">
        <Icon name={icon} />
      </span>
      <p className="font-semibold">{title}</p>
      <p className="empty-text">{text}</p>
      {children}
    </div>
  )
}
