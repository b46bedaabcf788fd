import { useId } from 'react'
import type { ReactNode } from 'react'
import { Icon } from './Icon.tsx'

/** A button that discloses more actions. Tab moves through them, and Escape closes it. */
export function Menu({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const id = useId()
  return (
    <>
      <button type="button" className="icon-button relative" popoverTarget={id} aria-label={label}>
        <Icon name="more" />
      </button>
      <div
        id={id}
        className="menu"
        popover="auto"
        onClickCapture={({ currentTarget }) => currentTarget.hidePopover()}
      >
        {children}
      </div>
    </>
  )
}

type ItemProps = { icon: string; children: string } & ({ href: string } | { onClick: () => void })

export function MenuItem({ icon, children, ...action }: ItemProps): ReactNode {
  const content = (
    <>
      <Icon name={icon} />
      {children}
    </>
  )
  if ('href' in action)
    return (
      <a className="menu-item" href={action.href} download>
        {content}
      </a>
    )
  return (
    <button type="button" className="menu-item" onClick={action.onClick}>
      {content}
    </button>
  )
}
