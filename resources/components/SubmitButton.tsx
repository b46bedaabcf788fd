import type { ReactNode } from 'react'

/** Not `disabled` while it is busy, because that would throw away the keyboard's focus. */
export function SubmitButton({
  busy,
  children,
}: {
  busy: boolean
  children: ReactNode
}): ReactNode {
  return (
    <button type="submit" className="button button-primary" aria-disabled={busy || undefined}>
      {busy && <span className="spinner" aria-hidden="true" />}
      {children}
    </button>
  )
}
